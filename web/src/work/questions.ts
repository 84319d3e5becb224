// Which question fits a file, and which can follow a step.
import { previewStep } from "../program/commands.ts";
import type { Watch } from "../program/jobs.ts";
import type { Option, Preview, Stage } from "../program/types.ts";
import { folderOf } from "./assessment.ts";
import { mainInput, newStep, type Step, type Work } from "./work.ts";

export interface Match {
  stage: Stage;
  file: string;
  score: number;
}

function scoreOf(stage: Stage, preview: Preview): number {
  const roles = preview.tables.flatMap((table) => table.columns).filter((column) => column.role !== "");
  return roles.length + (preview.refusal === "" ? 2 : 0) + (stage.usual ? 0.5 : 0);
}

/** The first usual stage that reads the file; failing that, the one that knows most of its columns. */
async function matchFile(work: Work, file: string, stages: Stage[], watch: Watch): Promise<Match[]> {
  const matches: Match[] = [];
  for (const stage of stages.toSorted((a, b) => Number(b.usual) - Number(a.usual))) {
    if (!mainInput(stage)) continue;
    const preview = await previewStep(folderOf({ ...work, steps: [newStep(work, stage, file)] }), watch);
    const match = { stage, file, score: scoreOf(stage, preview) };
    if (stage.usual && preview.refusal === "") return [match];
    matches.push(match);
  }
  return matches;
}

export async function bestMatch(work: Work, files: string[], stages: Stage[], watch: Watch = {}) {
  const matches: Match[] = [];
  for (const file of files) matches.push(...(await matchFile(work, file, stages, watch)));
  return matches.toSorted((a, b) => b.score - a.score).at(0);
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
