// The program's commands, as the page uses them.
import { packedModule } from "virtual:embedded";
import { inWorker, type Watch } from "./jobs.ts";
import { useTheProgram } from "./limit.ts";
import type { Ending } from "./tasks.ts";
import type { Bytes, Description, Files, Preview } from "./types.ts";

export const assessmentFile = "assessment.toml";

async function compile(): Promise<WebAssembly.Module> {
  const text = atob(packedModule);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const unpacking = new DecompressionStream("gzip");
  const writer = unpacking.writable.getWriter();
  void writer.write(packed).then(() => writer.close());
  return WebAssembly.compile(await new Response(unpacking.readable).arrayBuffer());
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** Throws the program's own message if it refuses or fails. */
async function iruka(words: string[], files: Files = new Map(), watch: Watch = {}): Promise<Ending> {
  const module = await (compiled ??= compile());
  const ending = await inWorker("call", { module, words, files }, watch);
  if (ending.status === 0) return ending;
  const message = (/^iruka: (.*)/m.exec(ending.errors)?.[1] ?? ending.errors).trim();
  const outgrown = ending.status === 1 && message.includes(" memory");
  throw new Error(outgrown ? `${message} ${useTheProgram}` : message);
}

export async function describe(): Promise<Description> {
  return JSON.parse((await iruka(["--describe"])).printed) as Description;
}

export async function exampleNames(): Promise<string[]> {
  return (await iruka(["example"])).printed.trim().split("\n");
}

export async function exampleFiles(name: string): Promise<Files> {
  return (await iruka(["example", name, "--out", "/out"])).written;
}

/** How the last step of the assessment among `files` reads its input. */
export async function previewStep(files: Files, watch: Watch = {}): Promise<Preview> {
  return JSON.parse((await iruka(["--preview", assessmentFile], files, watch)).printed) as Preview;
}

/** The files of --out. Steps that are as in the earlier result.json are not fitted again. */
export async function runAssessment(files: Files, earlier: Bytes | undefined, watch: Watch): Promise<Files> {
  const words = ["run", assessmentFile, "--out", "/out"];
  if (!earlier) return (await iruka(words, files, watch)).written;
  const path = "/earlier/result.json";
  return (await iruka([...words, "--reuse", path], new Map(files).set(path, earlier), watch)).written;
}
