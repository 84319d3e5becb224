// The keyboard, screen readers and phones.
import { expect, type Page } from "@playwright/test";
import axe from "axe-core";
import { button, field, headlines, pick, run, survey, test, untilRead } from "./support.ts";

async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(axe.source);
  const faults = await page.evaluate(async () => {
    const { violations } = await (window as unknown as { axe: typeof axe }).axe.run({ preload: false });
    return violations.map((fault) => `${fault.id}: ${fault.nodes[0]?.html}`);
  });
  expect(faults).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

for (const width of [1280, 360]) {
  test(`each screen has its labels, and fits a width of ${width}`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await expectAccessible(page);
    await button(page, /From sightings to a trend/).click();
    await run(page);
    await page.getByText("More options").click();
    await untilRead(page);
    await expectAccessible(page);
  });
}

test("every stage has a form with labels", async ({ page }) => {
  await pick(page, survey);
  await page.getByText("More options").click();
  const questions = await field(page, "Question").getByRole("option").allInnerTexts();
  expect(questions.length).toBeGreaterThan(10);
  for (const label of questions) {
    await field(page, "Question").selectOption({ label });
    await untilRead(page);
    await expectAccessible(page);
  }
});

test("the keyboard alone goes from an example to its answer", async ({ page }) => {
  async function tabToAndPress(name: string | RegExp): Promise<void> {
    const isThere = () => button(page, name).evaluate((target) => target === document.activeElement);
    for (let presses = 0; presses < 60 && !(await isThere()); presses++) await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
  }
  await tabToAndPress(/first survey/);
  await expect(field(page, "Question")).toBeFocused();
  await tabToAndPress("Run");
  await expect(headlines(page)).toHaveCount(2);
  await expect(page.getByRole("region", { name: "Report" })).toBeFocused();
});
