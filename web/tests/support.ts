// The page as a user drives it, and the native program to check it against.
import { test as base, expect, type Page } from "@playwright/test";
import { unzipSync } from "fflate";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

export const inProject = (path: string) => resolve(import.meta.dirname, "../..", path);
export const survey = inProject("examples/first-survey/simulated-sightings.csv");
export const address = pathToFileURL(inProject("dist/iruka.html")).href;

/** Every test also fails if the page logs an error or asks for anything. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.context().on("request", (request) => {
      if (request.url() !== address && !/^(blob|data):/.test(request.url())) faults.push(request.url());
    });
    await page.goto(address);
    await expect(button(page, /first survey/)).toBeVisible();
    await use(page);
    expect(faults).toEqual([]);
  },
});

export interface Result {
  estimates: Record<string, string | number | null>[];
  page: { headline: string };
}

export function iruka(...words: string[]): Result {
  const options = { encoding: "utf8", maxBuffer: 1e9, stdio: "pipe" } as const;
  return JSON.parse(execFileSync(inProject("build/iruka"), [...words, "--json"], options)) as Result;
}

export function button(page: Page, name: string | RegExp) {
  return page.getByRole("button", { name, exact: true });
}

export function field(page: Page, label: string) {
  return page.getByLabel(label, { exact: true });
}

export const headlines = (page: Page) => page.locator(".paper p.answer");

export async function untilRead(page: Page): Promise<void> {
  await expect(page.locator(".reading[aria-busy=false]")).toBeVisible();
}

export async function pick(page: Page, ...paths: string[]): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await button(page, /^(Choose|Add) files$/).click();
  await (await chooser).setFiles(paths);
}

export async function drop(page: Page, name: string, contents: Uint8Array | string): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ({ name, bytes }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    { name, bytes: [...Buffer.from(contents)] },
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

export async function run(page: Page): Promise<void> {
  await button(page, "Run").click();
  await expect(headlines(page).first()).toBeVisible();
  await expect(page.getByText("Press Run")).toBeHidden();
  await expect(button(page, "Run")).toBeVisible();
}

export async function save(page: Page, name: RegExp): Promise<Buffer> {
  const download = page.waitForEvent("download");
  await button(page, name).click();
  return readFileSync(await (await download).path());
}

export async function savedResult(page: Page): Promise<Result> {
  const files = unzipSync(await save(page, /^All results/));
  return JSON.parse(new TextDecoder().decode(files["result.json"])) as Result;
}

/** The two builds round differently, which a search for a maximum magnifies. */
export function expectSameFigures(actual: Result["estimates"], expected: Result["estimates"]): void {
  expect(expected.length).toBeGreaterThan(0);
  expect(actual.map((row) => row.quantity)).toEqual(expected.map((row) => row.quantity));
  expected.forEach((row, at) => {
    for (const [key, value] of Object.entries(row)) {
      const found = actual[at]?.[key];
      if (typeof value !== "number") expect(found).toBe(value);
      else if (!(Math.abs(Number(found) - value) <= 1e-5 * Math.abs(value) + 1e-9))
        expect(found, `${row.quantity} ${key}`).toBe(value);
    }
  });
}
