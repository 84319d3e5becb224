import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests",
  outputDir: "../build-web/tests",
  reporter: "list",
  workers: 2,
  fullyParallel: true,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: { launchOptions: { executablePath: process.env.IRUKA_BROWSER ?? "/usr/bin/chromium" } },
});
