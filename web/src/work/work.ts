// What a user has set up: files, and steps that read them. Every change makes a new value.
import type { Files, Option, Stage } from "../program/types.ts";

/** Each option's values, as the command line would give them. Blank ones are fields not yet filled in. */
export type Values = ReadonlyMap<string, readonly string[]>;

export interface Step {
  readonly name: string;
  readonly stage: string;
  readonly options: Values;
}

export interface Work {
  readonly title: string;
  readonly notes: readonly string[];
  readonly files: Files;
  readonly steps: readonly Step[];
}

export const noWork: Work = { title: "", notes: [], files: new Map(), steps: [] };

export function valuesOf(step: Step, option: string): string[] {
  return (step.options.get(option) ?? []).filter((value) => value.trim() !== "");
}

export function givenOptions(step: Step): string[] {
  return [...step.options.keys()].filter((option) => valuesOf(step, option).length > 0);
}

export function withValues(step: Step, option: string, values: readonly string[]): Step {
  return { ...step, options: new Map(step.options).set(option, values) };
}

/** Beside the option's other values, or in place of its only one. */
export function withInput(step: Step, option: Option, value: string): Step {
  return withValues(step, option.name, option.repeatable ? [...valuesOf(step, option.name), value] : [value]);
}

export function withStep(work: Work, index: number, step: Step): Work {
  return { ...work, steps: work.steps.with(index, step) };
}

/** The option that takes what the stage is about. */
export function mainInput(stage: Stage): Option | undefined {
  const inputs = stage.options.filter((option) => option.takes_file);
  return inputs.find((option) => option.positional) ?? inputs.find((option) => option.required) ?? inputs[0];
}

export function freeName(work: Work, stage: string): string {
  let name = stage;
  for (let count = 2; work.steps.some((step) => step.name === name); count++) name = `${stage} ${count}`;
  return name;
}

export function newStep(work: Work, stage: Stage, input?: string, option = mainInput(stage)): Step {
  const step = { name: freeName(work, stage.name), stage: stage.name, options: new Map() };
  return input !== undefined && option ? withInput(step, option, input) : step;
}

/** Whether the value is this file or result, or one group of it. */
function refersTo(value: string, name: string): boolean {
  const path = value.replaceAll("\\", "/").replace(/^\.\//, "");
  return [value, path].some((text) => text === name || text.startsWith(`${name}#`));
}

export function isUsed(work: Work, file: string): boolean {
  const swept = (step: Step) => valuesOf(step, "sweep").flatMap((sweep) => sweep.split(/[=,]/));
  return work.steps.some((step) =>
    [...step.options.values(), swept(step)].flat().some((value) => refersTo(value, file)),
  );
}

/** The steps that take its result follow the new name. */
export function withStepRenamed(work: Work, index: number, name: string): Work {
  const old = `@${work.steps[index]?.name}`;
  const follow = (value: string) => (refersTo(value, old) ? `@${name}${value.slice(old.length)}` : value);
  const steps = work.steps.map((step, at) => ({
    ...step,
    name: at === index ? name : step.name,
    options: new Map([...step.options].map(([option, values]) => [option, values.map(follow)])),
  }));
  return { ...work, steps };
}

/** The step keeps its input, and the options that mean the same to the other stage. */
export function withStage(step: Step, from: Stage | undefined, to: Stage): { step: Step; dropped: string[] } {
  const options = new Map<string, string[]>();
  const dropped: string[] = [];
  for (const name of givenOptions(step)) {
    const old = from?.options.find((option) => option.name === name);
    const values = valuesOf(step, name);
    const isMain = from !== undefined && old === mainInput(from);
    const twin = to.options.find((option) => option.name === name && option.value_name === old?.value_name);
    const heir = twin ?? (isMain ? mainInput(to) : undefined);
    if (heir && !options.has(heir.name) && (heir.repeatable || values.length === 1))
      options.set(heir.name, values);
    else dropped.push(name);
  }
  return { step: { ...step, stage: to.name, options }, dropped };
}
