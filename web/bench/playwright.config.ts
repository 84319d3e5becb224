import { defineConfig } from "@playwright/test";
import ofTests from "../playwright.config.ts";

export default defineConfig({
  ...ofTests,
  testDir: ".",
  outputDir: "../../build-web/bench",
  reporter: "dot",
});
