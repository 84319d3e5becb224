// What the page holds, and the plain changes to it.
import { batch, computed, signal } from "@preact/signals";
import type { Stage } from "../program/types.ts";
import {
  freeName,
  usersOf,
  withoutLinksTo,
  noWork,
  withStage,
  withStep,
  withStepRenamed,
  type Step,
  type Work,
} from "../work/work.ts";

export const stages = signal<Stage[]>([]);
export const work = signal(noWork);
/** The work as it was last saved or opened. */
export const savedWork = signal(noWork);
export const stepIndex = signal(0);
/** What the page has to say of the last thing that the user did. */
export const notice = signal<{ text: string; failed: boolean } | undefined>(undefined);

export const step = computed(() => work.value.steps[stepIndex.value]);
export const stage = computed(() => stages.value.find((known) => known.name === step.value?.stage));
export const isUnsaved = computed(() => work.value !== savedWork.value && work.value.steps.length > 0);

export function tell(text: string): void {
  notice.value = text === "" ? undefined : { text, failed: false };
}

export function tellFailure(error: unknown): void {
  notice.value = { text: error instanceof Error ? error.message : String(error), failed: true };
}

export function mayDiscard(): boolean {
  return !isUnsaved.value || confirm("Your work is not saved. Discard it?");
}

export function replaceWork(opened: Work): void {
  batch(() => {
    work.value = savedWork.value = opened;
    stepIndex.value = 0;
    tell("");
  });
}

export function changeStep(changed: Step): void {
  work.value = withStep(work.value, stepIndex.value, changed);
}

export function addStep(added: Step): void {
  batch(() => {
    work.value = { ...work.value, steps: [...work.value.steps, added] };
    stepIndex.value = work.value.steps.length - 1;
  });
}

export function namesOf(steps: readonly { name: string }[]): string {
  return new Intl.ListFormat("en").format(steps.map(({ name }) => `“${name}”`));
}

export function removeStep(): void {
  const name = step.value?.name;
  const users = usersOf(work.value, `@${name}`);
  const loss = users.length > 0 ? ` Its result will be taken out of ${namesOf(users)}.` : "";
  if (!confirm(`Remove the step “${name}”?${loss}`)) return;
  batch(() => {
    const steps = work.value.steps.toSpliced(stepIndex.value, 1);
    work.value = withoutLinksTo({ ...work.value, steps }, `@${name}`);
    stepIndex.value = Math.max(0, stepIndex.value - 1);
  });
}

export function moveStepEarlier(): void {
  const { steps } = work.value;
  const at = stepIndex.value - 1;
  batch(() => {
    work.value = { ...work.value, steps: steps.toSpliced(at, 2, ...steps.slice(at, at + 2).reverse()) };
    stepIndex.value = at;
  });
}

export function removeFile(name: string): void {
  const users = usersOf(work.value, name);
  if (users.length > 0 && !confirm(`Remove ${name}? It will be taken out of ${namesOf(users)}.`)) return;
  const files = new Map([...work.value.files].filter(([other]) => other !== name));
  work.value = withoutLinksTo({ ...work.value, files }, name);
}

export function renameStep(name: string): void {
  const taken = work.value.steps.some((other) => other !== step.value && other.name === name);
  if (name === "" || name.includes("#") || taken)
    tellFailure("A step needs a name of its own, with no # in it.");
  else work.value = withStepRenamed(work.value, stepIndex.value, name);
}

export function changeQuestion(to: Stage): void {
  const old = step.value;
  if (!old) return;
  const changed = withStage(old, stage.value, to);
  batch(() => {
    changeStep(changed);
    if (old.name.replace(/ \d+$/, "") === old.stage) renameStep(freeName(work.value, to.name));
    const dropped = (changed.setAside ?? []).map(({ name }) => name).join(", ");
    tell(dropped && `This question does not take these options, which are set aside: ${dropped}.`);
  });
}
