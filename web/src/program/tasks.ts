// The work that could freeze the page, and so is done in a worker.
import { unzipSync, zipSync } from "fflate";
import { checkSize } from "./limit.ts";
import { MemoryDisk } from "./memory_disk.ts";
import type { Bytes, Files } from "./types.ts";

// From iruka.js, which the build puts ahead of the worker.
declare function runIruka(module: WebAssembly.Module, words: string[], host: object): Promise<number>;

export interface Progress {
  task: string;
  percent: number;
}

export interface Call {
  module: WebAssembly.Module;
  words: string[];
  files: Files;
}

export interface Ending {
  status: number;
  printed: string;
  errors: string;
  /** What the program wrote in /out. */
  written: Files;
}

/** For each step with groups, the selections that name them, such as "species=minke". */
export type Groups = ReadonlyMap<string, string[]>;

async function call({ module, words, files }: Call, report: (progress: Progress) => void): Promise<Ending> {
  const disk = new MemoryDisk(files);
  const [output, errorOutput] = [new TextDecoder(), new TextDecoder()];
  let printed = "";
  let errors = "";
  function print(stream: number, bytes: Uint8Array): void {
    if (stream === 1) {
      printed += output.decode(bytes, { stream: true });
      return;
    }
    // As on a terminal, a carriage return starts the line again.
    errors += errorOutput.decode(bytes, { stream: true });
    errors = errors.slice(errors.lastIndexOf("\r") + 1);
    const bar = /^\[[#.]+\] +(\d+)% (.*)$/.exec(errors);
    if (bar) report({ percent: Number(bar[1]), task: bar[2] ?? "" });
  }
  const status = await runIruka(module, words, Object.assign(disk, { hasTerminal: true, print }));
  return { status, printed, errors, written: disk.filesIn("/out") };
}

function zip(files: Files): Bytes {
  return new Uint8Array(zipSync(Object.fromEntries(files)));
}

function unzip({ name, bytes }: { name: string; bytes: Bytes }): Files {
  let size = 0;
  const entries = unzipSync(bytes, {
    filter(entry) {
      checkSize(name, (size += entry.originalSize));
      // Folders, and what macOS adds to a zip.
      return !/\/$|(^|\/)(__MACOSX\/|\.DS_Store$)/.test(entry.name);
    },
  });
  return new Map(Object.entries(entries).map(([path, contents]) => [path, new Uint8Array(contents)]));
}

interface StoredStep {
  name: string;
  grouped_by?: string;
  group_pages?: { title: string }[];
}

function groupsIn(result: Bytes): Groups {
  const { steps } = JSON.parse(new TextDecoder().decode(result)) as { steps: StoredStep[] };
  const groups = new Map<string, string[]>();
  for (const { name, grouped_by: label, group_pages: pages = [] } of steps)
    groups.set(
      name,
      pages.map(({ title }) => `${label}=${title}`),
    );
  return groups;
}

export const tasks = { call, zip, unzip, groupsIn };
export type Tasks = typeof tasks;
export type Reply = { progress: Progress } | { value: unknown } | { failure: string };
