import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { embedProgram, prependLoader, sealPage } from "./tools/plugins.ts";

export default defineConfig({
  logLevel: "warn",
  plugins: [embedProgram(), viteSingleFile(), sealPage()],
  // A page on disk cannot start a worker that is a module.
  worker: { format: "iife", plugins: () => [prependLoader()] },
  build: { outDir: "../build-web", emptyOutDir: false, modulePreload: false },
});
