// Keeps the program's reading of the open step up to date.
import { computed, effect, signal } from "@preact/signals";
import { previewStep } from "../program/commands.ts";
import type { Preview } from "../program/types.ts";
import { assessmentText, folderOf } from "../work/assessment.ts";
import { noWork, type Work } from "../work/work.ts";
import { step, stepIndex, work } from "./state.ts";

const typingPause = 200;

const files = computed(() => work.value.files);
const stepsSoFar = computed(() => work.value.steps.slice(0, stepIndex.value + 1));
/** It changes only when the reading could. */
const question = computed(() => assessmentText({ ...noWork, steps: stepsSoFar.value }));
const openStep = computed(() => `${stepIndex.value} ${step.value?.stage}`);

const latest = signal<{ of: string; preview: Preview } | undefined>(undefined);
export const isReading = signal(false);
/** While a change is being read, this is still the step's last reading. */
export const preview = computed(() =>
  latest.value?.of === openStep.value ? latest.value.preview : undefined,
);

async function read(part: Work, signal: AbortSignal): Promise<Preview> {
  try {
    return await previewStep(folderOf(part), { signal });
  } catch (error) {
    const refusal = (error as Error).message;
    return { refusal, incomplete: false, sheets: [], notes: [], warnings: [], figures: [], tables: [] };
  }
}

export function keepPreviewing(): void {
  effect(() => {
    void question.value;
    const part = { ...noWork, files: files.value, steps: stepsSoFar.peek() };
    isReading.value = part.steps.length > 0;
    if (part.steps.length === 0) return void (latest.value = undefined);
    const stop = new AbortController();
    const show = (reading: Preview) => {
      if (stop.signal.aborted) return;
      latest.value = { of: openStep.peek(), preview: reading };
      isReading.value = false;
    };
    const timer = setTimeout(() => void read(part, stop.signal).then(show), preview.peek() ? typingPause : 0);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  });
}
