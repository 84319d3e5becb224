// Prints the seconds from opening the page to the demo's report, in a new browser context each time.
import { test, type Page } from "@playwright/test";
import { address, button } from "../tests/support.ts";

const example = /From sightings to a trend/;

// Each ends once its result is on the screen.
const phases: Record<string, (page: Page) => Promise<unknown>> = {
  "the page loaded": (page) => page.goto(address),
  "the program started": (page) => page.waitForFunction(() => document.querySelector("#page button")),
  "the examples shown": (page) =>
    page.waitForFunction((title) => title.test(document.querySelector("#page")?.textContent ?? ""), example),
  "two clicks made": async (page) => {
    await button(page, example).click();
    await button(page, "Run").click();
  },
  "the demo's report": (page) =>
    page.waitForFunction(() => document.querySelector(".paper")?.shadowRoot?.querySelector("p.answer")),
};

test("from opening to the demo's report", async ({ browser }) => {
  const seconds = new Map<string, number[]>();
  for (let round = 0; round < 5; round++) {
    const page = await browser.newPage();
    const start = performance.now();
    for (const [name, reach] of Object.entries(phases)) {
      await reach(page);
      seconds.set(name, [...(seconds.get(name) ?? []), (performance.now() - start) / 1000]);
    }
    await page.close();
  }
  for (const [name, times] of seconds)
    console.log(`From opening to ${name}: ${times.sort((a, b) => a - b)[2]?.toFixed(2)} s`);
});
