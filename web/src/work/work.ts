// What a user has set up: files, and steps that read them. Every change makes a new value.
import type { Files, Option, Stage } from "../program/types.ts";

/** Each option's values, as the command line would give them. Blank ones are fields not yet filled in. */
export type Values = ReadonlyMap<string, readonly string[]>;

interface Setting {
  readonly name: string;
  readonly option: Option | undefined;
  readonly isMain: boolean;
  readonly values: string[];
}

export interface Step {
  readonly name: string;
  readonly stage: string;
  readonly options: Values;
  /** Given under another question, and kept in case the user goes back to it. They have no effect. */
  readonly setAside?: readonly Setting[];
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

function withEachOption(step: Step, change: (values: readonly string[]) => string[]): Step {
  return { ...step, options: new Map([...step.options].map(([option, values]) => [option, change(values)])) };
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

/** The steps that take a file, or "@name". */
export function usersOf(work: Work, name: string): Step[] {
  const swept = (step: Step) => valuesOf(step, "sweep").flatMap((sweep) => sweep.split(/[=,]/));
  return work.steps.filter((step) =>
    [...step.options.values(), swept(step)].flat().some((value) => refersTo(value, name)),
  );
}

export function isUsed(work: Work, file: string): boolean {
  return usersOf(work, file).length > 0;
}

/** So that nothing which later gets the name can take its place unseen. */
export function withoutLinksTo(work: Work, name: string): Work {
  const others = (values: readonly string[]) => values.filter((value) => !refersTo(value, name));
  const steps = work.steps.map((step) => ({
    ...withEachOption(step, others),
    setAside: step.setAside?.filter(({ values }) => others(values).length === values.length),
  }));
  return { ...work, steps };
}

/** A file that stands in for a typed value must be a stored result. */
export function mayTake(option: Option, file: string): boolean {
  return option.takes_file && (!option.takes_text || /\.json$/i.test(file));
}

/** The steps that take its result follow the new name. */
export function withStepRenamed(work: Work, index: number, name: string): Work {
  const old = `@${work.steps[index]?.name}`;
  const follow = (value: string) => (refersTo(value, old) ? `@${name}${value.slice(old.length)}` : value);
  const steps = work.steps.map((step, at) => ({
    ...withEachOption(step, (values) => values.map(follow)),
    name: at === index ? name : step.name,
  }));
  return { ...work, steps };
}

function settingsOf(step: Step, stage: Stage | undefined): Setting[] {
  return givenOptions(step).map((name) => {
    const option = stage?.options.find((declared) => declared.name === name);
    return { name, option, isMain: !!stage && option === mainInput(stage), values: valuesOf(step, name) };
  });
}

/** The step keeps its input, and the options that mean the same to the other stage. It sets the rest aside. */
export function withStage(step: Step, from: Stage | undefined, to: Stage): Step {
  const options = new Map<string, string[]>();
  const setAside: Setting[] = [];
  for (const setting of [...settingsOf(step, from), ...(step.setAside ?? [])]) {
    const twin = to.options.find(
      (option) => option.name === setting.name && option.value_name === setting.option?.value_name,
    );
    const heir = twin ?? (setting.isMain ? mainInput(to) : undefined);
    if (heir && !options.has(heir.name) && (heir.repeatable || setting.values.length === 1))
      options.set(heir.name, setting.values);
    else setAside.push(setting);
  }
  return { name: step.name, stage: to.name, options, setAside };
}
