// Taking files in: data, saved work and examples.
import { signal } from "@preact/signals";
import { assessmentFile, exampleFiles, exampleNames } from "../program/commands.ts";
import { inWorker } from "../program/jobs.ts";
import { checkSize } from "../program/limit.ts";
import type { Bytes, Files, Option } from "../program/types.ts";
import { isAssessment, readAssessment } from "../work/assessment.ts";
import { bestMatch } from "../work/questions.ts";
import { isUsed, newStep, noWork, usersOf, valuesOf, withInput, type Work } from "../work/work.ts";
import { forgetRuns, run } from "./running.ts";
import * as state from "./state.ts";

export const isOpening = signal(false);
export const examples = signal<{ name: string; work: Work }[]>([]);

async function bytesOf(file: File): Promise<Bytes> {
  checkSize(file.name, file.size);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new Error(`${file.name} could not be read. If it is a folder, open it, and give its files.`);
  }
}

async function unpacked(name: string, bytes: Bytes): Promise<Files> {
  if (!/\.zip$/i.test(name)) return new Map([[name, bytes]]);
  try {
    return await inWorker("unzip", { name, bytes });
  } catch (error) {
    if ((error as Error).message.startsWith(name)) throw error;
    throw new Error(`${name} is damaged, or is no zip file. Get it again, or unpack it and give its files.`);
  }
}

function checkTotal(files: Files): void {
  checkSize(
    "The sum of these files",
    [...files.values()].reduce((sum, bytes) => sum + bytes.length, 0),
  );
}

/** To the program, @ starts a step's name. */
function usableName(name: string): string {
  const path = name.replaceAll("\\", "/").replace(/^(\.{0,2}\/)+/, "");
  return path.startsWith("@") || path.toLowerCase() === assessmentFile ? `file-${path}` : path;
}

async function filesOf(picked: File[]): Promise<Files> {
  const files = new Map<string, Bytes>();
  for (const file of picked) {
    for (const [path, bytes] of await unpacked(file.name, await bytesOf(file))) {
      if (files.has(path)) throw new Error(`Two of the files are named ${path}. Rename one.`);
      files.set(path, bytes);
    }
    checkTotal(files);
  }
  if (files.size === 0) throw new Error("There is no file in that.");
  return files;
}

/** The assessment among the files, if there is one. Its paths are relative to its own folder. */
function workIn(files: Files): Work | undefined {
  const [found, second] = [...files].filter(([name, bytes]) => isAssessment(name, bytes));
  if (!found) return undefined;
  if (second) throw new Error(`${found[0]} and ${second[0]} are both assessments. Open one at a time.`);
  const folder = found[0].replace(/[^/\\]*$/, "");
  const others = [...files].filter(([name]) => name !== found[0]);
  const relative = (name: string) => usableName(name.startsWith(folder) ? name.slice(folder.length) : name);
  return {
    ...readAssessment(...found, state.stages.value),
    files: new Map(others.map(([name, bytes]) => [relative(name), bytes])),
  };
}

export function startWith(work: Work): boolean {
  if (!state.mayDiscard()) return false;
  forgetRuns();
  state.replaceWork(work);
  return true;
}

export const startAgain = () => startWith(noWork);

/** Adds the step that best fits one of these files. */
export async function askAbout(names: string[]): Promise<void> {
  const match = await bestMatch(state.work.value, names, state.stages.value);
  if (match) state.addStep(newStep(state.work.value, match.stage, match.file));
}

/** A mended file should replace the first, but another survey's of the same name must not. */
function nameFor(name: string, taken: Files, mayReplace: boolean): string {
  if (!taken.has(name)) return name;
  const users = usersOf(state.work.value, name);
  const readers = users.length > 0 ? `, in ${state.namesOf(users)}` : "";
  if (mayReplace && confirm(`Replace the earlier ${name}${readers}? Cancel keeps both.`)) return name;
  let other = name;
  for (let count = 2; taken.has(other); count++) other = name.replace(/(\.[^./]*)?$/, ` (${count})$1`);
  return other;
}

/** An example's title and notes would not be true of other data. */
function withoutExampleNotes(work: Work): Work {
  const isExample = examples.value.some(({ work: example }) => example.title === work.title);
  return isExample ? { ...work, title: "", notes: [] } : work;
}

function addFiles(added: Files, mayReplace: boolean): string[] {
  const files = new Map(state.work.value.files);
  const names: string[] = [];
  const news: string[] = [];
  for (const [given, bytes] of added) {
    const name = nameFor(usableName(given), files, mayReplace);
    if (files.has(name)) news.push(`${name} has replaced the earlier file of that name.`);
    else if (name !== given) news.push(`${given} is called ${name} here.`);
    files.set(name, bytes);
    names.push(name);
  }
  checkTotal(files);
  state.work.value = withoutExampleNotes({ ...state.work.value, files });
  state.tell(news.join(" "));
  return names;
}

/** `wanted` is the option for which the files were picked, if any. */
async function takeData(files: Files, wanted: Option | undefined): Promise<void> {
  const names = addFiles(files, !wanted);
  const step = state.step.value;
  if (!step) return askAbout(names);
  const [name, second] = wanted ? names : names.filter((one) => !isUsed(state.work.value, one));
  const lacking = (state.stage.value?.options ?? []).filter(
    (option) => option.takes_file && option.required && valuesOf(step, option.name).length === 0,
  );
  const option = wanted ?? (lacking.length === 1 ? lacking[0] : undefined);
  if (option && name !== undefined && second === undefined && !valuesOf(step, option.name).includes(name))
    state.changeStep(withInput(step, option, name));
}

async function take(picked: File[], wanted: Option | undefined): Promise<void> {
  const files = await filesOf(picked);
  const opened = workIn(files);
  if (!opened) return takeData(files, wanted);
  // An assessment that comes alone is for the files that are already here.
  const whole = opened.files.size > 0 ? opened : { ...opened, files: state.work.value.files };
  if (startWith(whole)) void run();
}

let queue = Promise.resolve();

/** One at a time, since each starts from the work that the last one left. */
export function whileOpening(action: () => Promise<void>): void {
  queue = queue.then(async () => {
    isOpening.value = true;
    await action().catch(state.tellFailure);
    isOpening.value = false;
  });
}

export function openFiles(picked: File[], wanted?: Option): void {
  if (picked.length > 0) whileOpening(() => take(picked, wanted));
}

export async function loadExamples(): Promise<void> {
  const load = async (name: string) => {
    const work = workIn(await exampleFiles(name)) ?? noWork;
    return {
      name,
      work: { ...work, files: new Map([...work.files].filter(([file]) => isUsed(work, file))) },
    };
  };
  const loaded = await Promise.all((await exampleNames()).map(load));
  examples.value = loaded.toSorted((a, b) => a.work.steps.length - b.work.steps.length);
}
