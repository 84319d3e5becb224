// Changes to the work must never put other data or options behind an answer unseen.
import { expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { button, drop, field, headlines, inProject, pick, run, survey, test } from "./support.ts";

test("a second survey of the same name does not replace the first", async ({ page }) => {
  await drop(page, "sightings.csv", readFileSync(inProject("examples/demo/simulated-old-survey.csv")));
  await run(page);
  const first = await headlines(page).innerText();
  await button(page, /given few sightings/).click();
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Add… file for Sightings").click();
  const buffer = readFileSync(inProject("examples/demo/simulated-new-survey.csv"));
  await (await chooser).setFiles({ name: "sightings.csv", mimeType: "text/csv", buffer });
  await expect(field(page, "Sightings")).toHaveValue("sightings (2).csv");
  await expect(headlines(page)).toHaveText(first);
});

test("options come back with their question", async ({ page }) => {
  await pick(page, survey);
  await field(page, "Truncation distance").fill("1.5");
  await field(page, "Question").selectOption("trend");
  await field(page, "Question").selectOption("pbr");
  await expect(page.getByRole("status")).toContainText("set aside: truncation");
  await field(page, "Question").selectOption("abundance");
  await expect(field(page, "Truncation distance")).toHaveValue("1.5");
  await expect(field(page, "Sightings")).toHaveValue("simulated-sightings.csv");
});

test("removing a step cuts its links, and says so", async ({ page }) => {
  await button(page, /first survey/).click();
  const asked: string[] = [];
  page.on("dialog", (dialog) => {
    asked.push(dialog.message());
    void dialog.accept();
  });
  await button(page, "Remove this step").click();
  expect(asked.join()).toContain("taken out of “limit”");
  await expect(field(page, "Abundance")).toHaveValue("");

  await page.getByText("No step uses").click();
  await button(page, "In a new step of its own").click();
  await button(page, "Move earlier").click();
  await button(page, "2. limit").click();
  await field(page, "Abundance, from a step or a file").selectOption("@abundance");
  await run(page);
  await expect(headlines(page)).toHaveCount(2);
});

test("an example's notes do not pass to the user's own data", async ({ page }) => {
  await button(page, /first survey/).click();
  await drop(page, "mine.csv", readFileSync(survey));
  await page.getByText("No step uses").click();
  await button(page, /^Sightings, in place of/).click();
  await run(page);
  await expect(page.locator(".paper .report")).not.toContainText("true abundance is 9,000");
});
