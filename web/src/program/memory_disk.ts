// Files in memory, with the operations that wasm/host_files.js asks of a host.
import type { Bytes, Files } from "./types.ts";

function fail(code: string): never {
  throw Object.assign(new Error(code), { code });
}

function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/")) || "/";
}

function joined(parts: Bytes[]): Bytes {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let end = 0;
  for (const part of parts) {
    whole.set(part, end);
    end += part.length;
  }
  return whole;
}

export class MemoryDisk {
  readonly folder = "/work";
  // A file is kept in the pieces in which it was written, until it is read.
  private readonly files = new Map<string, Bytes[]>();
  private readonly folders = new Set(["/", this.folder]);

  /** Paths that do not start with a slash are within the working folder. */
  constructor(files: Files) {
    for (const [name, bytes] of files) {
      const path = name.startsWith("/") ? name : `${this.folder}/${name}`;
      this.files.set(path, [bytes]);
      for (let folder = folderOf(path); folder !== "/"; folder = folderOf(folder)) this.folders.add(folder);
    }
  }

  filesIn(folder: string): Files {
    const paths = [...this.files.keys()].filter((path) => path.startsWith(`${folder}/`));
    return new Map(paths.map((path) => [path.slice(folder.length + 1), this.contents(path)]));
  }

  entry(path: string) {
    const kind = this.folders.has(path) ? "folder" : "file";
    const size = kind === "file" ? this.parts(path).reduce((sum, part) => sum + part.length, 0) : 0;
    return { kind, identity: path, size, changed: 0, writable: true };
  }

  linkTarget(): string {
    return fail("EINVAL");
  }

  list(folder: string): string[] {
    return [...this.folders, ...this.files.keys()]
      .filter((path) => path !== "/" && folderOf(path) === folder)
      .map((path) => path.slice(path.lastIndexOf("/") + 1));
  }

  open(path: string) {
    const whole = this.contents(path);
    return {
      read(into: Uint8Array, position: number | null): number {
        const part = whole.subarray(position ?? 0).subarray(0, into.length);
        into.set(part);
        return part.length;
      },
      close() {},
    };
  }

  write(path: string, bytes: Uint8Array, append: boolean): void {
    if (!append) this.files.set(path, []);
    this.parts(path).push(bytes.slice());
  }

  makeFolder(path: string): void {
    this.folders.add(path);
  }

  removeFolder(path: string): void {
    if (this.list(path).length > 0) fail("ENOTEMPTY");
    this.folders.delete(path);
  }

  remove(path: string): void {
    if (!this.files.delete(path)) fail("ENOENT");
  }

  rename(from: string, to: string): void {
    const parts = this.parts(from);
    this.files.delete(from);
    this.files.set(to, parts);
  }

  private parts(path: string): Bytes[] {
    return this.files.get(path) ?? fail("ENOENT");
  }

  private contents(path: string): Bytes {
    const parts = this.parts(path);
    if (parts.length !== 1) this.files.set(path, [joined(parts)]);
    return this.parts(path)[0] ?? new Uint8Array();
  }
}
