// Giving files to the user.
import { inWorker } from "../program/jobs.ts";
import type { Bytes, Files } from "../program/types.ts";
import { folderOf } from "../work/assessment.ts";
import type { Work } from "../work/work.ts";
import type { Outcome } from "./running.ts";
import { savedWork, tellFailure, work } from "./state.ts";

/** Named after the title, or else the first file. */
function download(of: Work, ending: string, bytes: Bytes): void {
  const [file = "iruka"] = of.files.keys();
  const words = (of.title.trim() || file.replace(/\.[^.]*$/, "")).match(/[\p{L}\p{N}\p{M}]+/gu) ?? ["iruka"];
  const link = document.createElement("a");
  link.download = `${[...words.join("-")].slice(0, 50).join("")}-${ending}`;
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function downloadZip(of: Work, ending: string, files: Files): Promise<void> {
  download(of, ending, await inWorker("zip", files));
}

export function saveWork(): void {
  const now = work.value;
  downloadZip(now, "work.zip", folderOf(now)).then(() => (savedWork.value = now), tellFailure);
}

export function saveFile(outcome: Outcome, name: string): void {
  const bytes = outcome.files.get(name);
  if (bytes) download(outcome.of, name, bytes);
  else tellFailure(`The run wrote no ${name}.`);
}

export function figuresOf(outcome: Outcome): Files {
  return new Map([...outcome.files].filter(([name]) => name.endsWith(".svg")));
}

export function saveZip(outcome: Outcome, ending: string, files: Files): void {
  downloadZip(outcome.of, ending, files).catch(tellFailure);
}
