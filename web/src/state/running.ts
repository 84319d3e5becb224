// Running the work, and what came of it.
import { batch, computed, signal } from "@preact/signals";
import { runAssessment } from "../program/commands.ts";
import { inWorker } from "../program/jobs.ts";
import type { Groups, Progress } from "../program/tasks.ts";
import type { Files } from "../program/types.ts";
import { assessmentText, folderOf } from "../work/assessment.ts";
import type { Work } from "../work/work.ts";
import { stepIndex, tell, work } from "./state.ts";

export interface Outcome {
  of: Work;
  /** What --out wrote. */
  files: Files;
  groups: Groups;
}

export const running = signal<{ stop: AbortController; progress?: Progress } | undefined>(undefined);
export const lastOutcome = signal<Outcome | undefined>(undefined);
const lastFailure = signal<{ of: Work; step: number; message: string } | undefined>(undefined);

/** Whether `now` still has all that was run, perhaps with more files and steps. */
function startsWith(now: Work, run: Work): boolean {
  const same = { ...now, steps: now.steps.slice(0, run.steps.length) };
  return (
    assessmentText(same) === assessmentText(run) &&
    [...run.files].every(([name, bytes]) => now.files.get(name) === bytes)
  );
}

/** Never that of other files or options than the page shows. */
export const outcome = computed(() => {
  const last = lastOutcome.value;
  return last && startsWith(work.value, last.of) ? last : undefined;
});

export const failure = computed(() => {
  const last = lastFailure.value;
  return last?.of === work.value && last.step === stepIndex.value ? last : undefined;
});

function showFailure(of: Work, message: string): void {
  if (of !== work.value) return tell(`The run failed, and the work has changed since it began. ${message}`);
  const blamed = of.steps.findIndex((step) => message.includes(`, step '${step.name}': `));
  batch(() => {
    if (blamed >= 0) stepIndex.value = blamed;
    lastFailure.value = { of, step: stepIndex.value, message };
  });
}

function stopRun(): void {
  running.value?.stop.abort();
  running.value = undefined;
}

export function cancelRun(): void {
  stopRun();
  tell("The run was cancelled.");
}

export async function run(): Promise<void> {
  stopRun();
  tell("");
  const of = work.value;
  const stop = new AbortController();
  const watch = {
    signal: stop.signal,
    onProgress: (progress: Progress) => (running.value = { stop, progress }),
  };
  running.value = { stop };
  try {
    const files = await runAssessment(folderOf(of), lastOutcome.value?.files.get("result.json"), watch);
    const groups = await inWorker("groupsIn", files.get("result.json") ?? new Uint8Array(), watch);
    lastOutcome.value = { of, files, groups };
  } catch (error) {
    if (stop.signal.aborted) return;
    showFailure(of, (error as Error).message);
  }
  running.value = undefined;
}

export function forgetRuns(): void {
  stopRun();
  lastOutcome.value = undefined;
}
