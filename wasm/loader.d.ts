// What Emscripten's loader defines, ahead of these scripts in iruka.js.
declare function createIruka(options: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => unknown,
  ): unknown;
  printErr(text: string): void;
}): Promise<{ FS: Emscripten; callMain(words: string[]): number }>;
