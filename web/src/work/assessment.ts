// The work as an assessment file, and back.
import { parse, stringify, TomlDate, TomlError, type TomlTable, type TomlValue } from "smol-toml";
import { assessmentFile } from "../program/commands.ts";
import type { Bytes, Files, Stage } from "../program/types.ts";
import { givenOptions, mainInput, valuesOf, type Step, type Work } from "./work.ts";

/** A number or a flag is written bare, where the program reads the same text from it. */
function bare(text: string): TomlValue {
  if (text === "true") return true;
  return /^(0|[1-9]\d{0,4})(\.\d{0,2}[1-9])?$/.test(text) ? Number(text) : text;
}

function stepTable(step: Step): TomlTable {
  const options = givenOptions(step).map((option): [string, TomlValue] => {
    const values = valuesOf(step, option).map(bare);
    return [option, values.length === 1 ? (values[0] ?? "") : values];
  });
  return { name: step.name, stage: step.stage, ...Object.fromEntries(options) };
}

export function assessmentText(work: Work): string {
  const notes = work.notes.filter((note) => note.trim() !== "");
  return stringify({
    ...(work.title.trim() !== "" && { title: work.title }),
    ...(notes.length > 0 && { note: notes }),
    step: work.steps.map(stepTable),
  });
}

/** All that `iruka run` needs. */
export function folderOf(work: Work): Files {
  return new Map(work.files).set(assessmentFile, new TextEncoder().encode(assessmentText(work)));
}

function decoded(bytes: Bytes, fatal: boolean): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding, { fatal }).decode(bytes);
}

export function isAssessment(name: string, bytes: Bytes): boolean {
  return /\.toml(\.txt)?$/i.test(name) && /^\s*\[\[\s*step\s*\]\]/m.test(decoded(bytes, false));
}

function isTable(value: TomlValue): value is TomlTable {
  return typeof value === "object" && !Array.isArray(value) && !(value instanceof TomlDate);
}

/** As the program takes it: a list repeats an option, and a table stands for its KEY=VALUE pairs. */
function textsOf(value: TomlValue | undefined): string[] {
  if (value === undefined) return [];
  if (Array.isArray(value)) return value.flatMap(textsOf);
  if (isTable(value))
    return Object.entries(value).map(([key, inner]) => `${key}=${textsOf(inner).join(",")}`);
  return [value instanceof TomlDate ? value.toISOString() : String(value)];
}

/** The declared name of a key. An unknown one is kept, for the program to refuse. */
function optionName(stage: Stage | undefined, key: string): string {
  const folded = (name: string) => name.toLowerCase().replace(/[-_. ]/g, "");
  const main = stage && mainInput(stage);
  if (main?.positional && ["file", "files", "data", "input"].includes(folded(key))) return main.name;
  return stage?.options.find((option) => folded(option.name) === folded(key))?.name ?? key;
}

function readStep(table: TomlValue, stages: Stage[]): Step {
  if (!isTable(table)) throw new Error("a step must start with [[step]].");
  const { name, stage, ...keys } = table;
  if (name === undefined || stage === undefined) throw new Error("each step needs a name and a stage.");
  const declared = stages.find((known) => known.name === stage);
  const options = new Map<string, string[]>();
  for (const [key, value] of Object.entries(keys)) {
    const option = optionName(declared, key);
    if (textsOf(value).some((text) => text.trim() === "")) throw new Error(`'${key}' is blank. Remove it.`);
    options.set(option, [...(options.get(option) ?? []), ...textsOf(value)]);
  }
  return { name: textsOf(name).join(), stage: textsOf(stage).join(), options };
}

function parsed(bytes: Bytes): TomlTable {
  try {
    return parse(decoded(bytes, true), { integersAsBigInt: true });
  } catch (error) {
    if (error instanceof TomlError) throw new Error(`line ${error.line}: ${error.message.split("\n")[0]}.`);
    throw new Error("it is not in UTF-8. Save it so from a text editor.");
  }
}

export function readAssessment(name: string, bytes: Bytes, stages: Stage[]): Omit<Work, "files"> {
  try {
    const { title, note, step, ...others } = parsed(bytes);
    const [unknown] = Object.keys(others);
    if (unknown !== undefined) throw new Error(`'${unknown}' must be within a step, or be removed.`);
    const steps = (Array.isArray(step) ? step : []).map((table) => readStep(table, stages));
    return { title: textsOf(title).join(), notes: textsOf(note), steps };
  } catch (error) {
    throw new Error(`${name} cannot be opened: ${(error as Error).message}`);
  }
}
