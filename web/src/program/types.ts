// What the program tells a form. docs/web.md explains the keys.

export type Bytes = Uint8Array<ArrayBuffer>;
/** By path, with no slash at the start. */
export type Files = ReadonlyMap<string, Bytes>;

export interface Option {
  name: string;
  value_name: string;
  help: string;
  prompt: string;
  choices: string[];
  fallback: string;
  repeatable: boolean;
  positional: boolean;
  required: boolean;
  takes_file: boolean;
  takes_text: boolean;
  sources: string[];
}

export interface Stage {
  name: string;
  summary: string;
  question: string;
  usual: boolean;
  options: Option[];
}

export interface Description {
  version: string;
  stages: Stage[];
}

export interface Column {
  name: string;
  role: string;
}

export interface Row {
  index: number;
  number: number;
  dropped: string;
  cells: string[];
}

export interface Table {
  name: string;
  row_count: number;
  kept: number;
  dropped: { reason: string; rows: number }[];
  roles: { name: string; meaning: string }[];
  columns: Column[];
  rows: Row[];
  fault?: { row: number; column: number };
}

export interface Figure {
  name: string;
  group: string;
  title: string;
  caption: string;
  svg: string;
}

export interface Preview {
  refusal: string;
  incomplete: boolean;
  sheets: string[];
  notes: string[];
  warnings: { code: string; message: string }[];
  figures: Figure[];
  tables: Table[];
}
