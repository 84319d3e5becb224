// Which question fits a file, and which can follow a step.
import { previewStep } from "../program/commands.ts";
import type { Option, Preview, Stage } from "../program/types.ts";
import { folderOf } from "./assessment.ts";
import { mainInput, newStep, withValues, type Step, type Work } from "./work.ts";

export interface Match {
  stage: Stage;
  file: string;
  score: number;
  /** A usual stage reads the file as it is. */
  isReady?: boolean;
}

function scoreOf(stage: Stage, preview: Preview): number {
  const roles = preview.tables.flatMap((table) => table.columns).filter((column) => column.role !== "");
  const needsAnotherFile = stage.options.some((one) => one.required && !one.positional && !one.takes_text);
  return (
    roles.length + (preview.refusal === "" ? 2 : 0) + (stage.usual ? 0.5 : 0) - (needsAnotherFile ? 0.25 : 0)
  );
}

/** The first usual stage that reads the file; failing that, the one that knows most of its columns. */
async function matchFile(work: Work, file: string, stages: Stage[]): Promise<Match[]> {
  const matches: Match[] = [];
  for (const stage of stages.toSorted((a, b) => Number(b.usual) - Number(a.usual))) {
    if (!mainInput(stage)) continue;
    const step = newStep(work, stage, file);
    const read = (one: Step) => previewStep(folderOf({ ...work, steps: [one] }));
    const first = await read(step);
    const { refusal, tables, sheets } = first;
    const previews = [first];
    // The stage could not choose among a workbook's sheets, which the user will have to do.
    if (stage.usual && refusal !== "" && tables.length === 0)
      for (const sheet of sheets.slice(0, 5)) previews.push(await read(withValues(step, "sheet", [sheet])));
    const match = { stage, file, score: Math.max(...previews.map((preview) => scoreOf(stage, preview))) };
    if (stage.usual && refusal === "") return [{ ...match, isReady: true }];
    matches.push(match);
  }
  return matches;
}

export async function bestMatch(work: Work, files: string[], stages: Stage[]) {
  const matches: Match[] = [];
  for (const file of files) matches.push(...(await matchFile(work, file, stages)));
  return matches.toSorted((a, b) => Number(!a.isReady) - Number(!b.isReady) || b.score - a.score).at(0);
}

export interface FollowOn {
  stage: Stage;
  /** It takes the earlier result. */
  option: Option;
  /** What else the stage must be given. */
  needs: Option[];
}

/** Those that need nothing else come first. */
export function followOns(step: Step, stages: Stage[]): FollowOn[] {
  const offers = stages.flatMap((stage) => {
    const takers = stage.options.filter((option) => option.sources.includes(step.stage));
    const option = takers.find((taker) => taker === mainInput(stage)) ?? takers[0];
    const needs = stage.options.filter((other) => other !== option && other.required);
    return option ? [{ stage, option, needs }] : [];
  });
  const rank = (offer: FollowOn) => (offer.needs.length > 0 ? 2 : 0) + (offer.stage.usual ? 0 : 1);
  return offers.toSorted((a, b) => rank(a) - rank(b));
}
