// Prints the seconds from opening the page to the demo's report, in a new browser context each time.
import { test } from "@playwright/test";
import { address, button } from "../tests/support.ts";

test("from opening to the demo's report", async ({ browser }) => {
  const seconds: number[] = [];
  while (seconds.length < 5) {
    const page = await browser.newPage();
    const start = performance.now();
    await page.goto(address);
    await button(page, /From sightings to a trend/).click();
    await button(page, "Run").click();
    await page.waitForFunction(() => document.querySelector(".paper")?.shadowRoot?.querySelector("p.answer"));
    seconds.push((performance.now() - start) / 1000);
    await page.close();
  }
  console.log(
    `The page, from opening to the demo's report: ${seconds.sort((a, b) => a - b)[2]?.toFixed(2)} s`,
  );
});
