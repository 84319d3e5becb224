// From a file to the program's own figures.
import { expect } from "@playwright/test";
import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import {
  button,
  drop,
  expectSameFigures,
  field,
  headlines,
  inProject,
  iruka,
  pick,
  run,
  savedResult,
  survey,
  test,
  untilRead,
} from "./support.ts";

test("one press of Run gives the program's default answer for a workbook", async ({ page }) => {
  await pick(page, inProject("web/tests/data/simulated-workbook.xlsx"));
  await expect(field(page, "Question").locator(":checked")).toHaveText("How many are there?");
  await expect(field(page, "Role of size")).toHaveValue("size");
  await run(page);
  const expected = iruka("abundance", survey);
  await expect(headlines(page)).toHaveText(expected.page.headline);
  expectSameFigures((await savedResult(page)).estimates, expected.estimates);
});

test("the roles of a Shift-JIS file are mended from lists", async ({ page }) => {
  const file = inProject("web/tests/data/simulated-shift-jis.csv");
  await pick(page, file);
  await expect(page.getByRole("cell", { name: "沿岸" }).first()).toBeVisible();
  await expect(field(page, "Question")).toHaveValue("abundance");
  const roles = { 海区: "Region.Label", 横距離: "distance", 頭数: "size" };
  for (const [column, role] of Object.entries(roles))
    await field(page, `Role of ${column}`).selectOption(role);
  await expect(page.getByText("Not used: 備考.")).toBeVisible();
  await run(page);
  const columns = Object.entries(roles).flatMap(([column, role]) => ["--column", `${role}=${column}`]);
  expectSameFigures((await savedResult(page)).estimates, iruka("abundance", file, ...columns).estimates);
  await expect(page.locator(".paper").getByRole("cell", { name: "島嶼" })).toBeVisible();
});

test("two columns with each other's names can be swapped", async ({ page }) => {
  await drop(page, "swapped.csv", readFileSync(survey, "utf8").replace("distance,size", "size,distance"));
  await field(page, "Role of size").selectOption("distance");
  await untilRead(page);
  await field(page, "Role of distance").selectOption("size");
  await run(page);
  expectSameFigures((await savedResult(page)).estimates, iruka("abundance", survey).estimates);
});

test("the histogram and the dropped rows follow the truncation", async ({ page }) => {
  await pick(page, survey);
  await field(page, "Truncation distance").fill("2");
  await expect(page.getByText("101 of 103 sightings kept")).toBeVisible();
  await expect(page.locator(".field img")).toHaveAttribute("src", /Truncation/);
  await expect(page.locator("tr.dropped")).toHaveCount(2);
});

test("a refusal points at its cell, and the mended file replaces the first", async ({ page }) => {
  const text = readFileSync(survey, "utf8");
  await drop(page, "survey.csv", text.replace("0.4635", "about 0.5"));
  await expect(page.locator("#refusal")).toContainText("survey.csv, row 5, column 'distance'");
  await expect(page.locator(".fault")).toHaveText("about 0.5");
  await button(page, "Run").click();
  await expect(page.locator("#refusal")).toBeFocused();
  await expect(headlines(page)).toHaveCount(0);
  page.on("dialog", (dialog) => void dialog.accept());
  await drop(page, "survey.csv", text);
  await expect(page.getByRole("status")).toContainText("has replaced the earlier file");
  await run(page);
});

test("each kind of file gets its own question", async ({ page }) => {
  page.on("dialog", (dialog) => void dialog.accept());
  for (const [file, stage] of Object.entries({
    "brydes-whales/simulated-double-platform.csv": "g0",
    "vaquita/estimates.csv": "trend",
    "finless-porpoise/inland-sea.csv": "mortality",
    "finless-porpoise/porpoise.toml": "growth",
    "amakusa-dolphins/simulated-histories.csv": "survival",
    "amakusa-dolphins/simulated-catalogue.csv": "survival",
    "amakusa-dolphins/amakusa.toml": "pva",
    "first-survey/design-sightings.toml": "simulate",
  })) {
    await pick(page, inProject(`examples/${file}`));
    await expect(field(page, "Question"), file).toHaveValue(stage);
    await button(page, "Start again").click();
  }
});

test("a file that no step uses is pointed out", async ({ page }) => {
  await pick(page, survey, inProject("examples/vaquita/estimates.csv"));
  await page.getByText("No step uses estimates.csv").click();
  await button(page, "In a new step of its own").click();
  await expect(field(page, "Question")).toHaveValue("trend");
  await expect(page.getByText("No step uses")).toBeHidden();
});

test("of a table of lines and one of sightings, the question is about the sightings", async ({
  page,
}, info) => {
  const lines = info.outputPath("lines.csv");
  const sightings = info.outputPath("sightings.csv");
  writeFileSync(lines, "year,stratum,Area,transect,Effort\n2012,A,900,1,10\n2012,A,900,2,10\n");
  writeFileSync(sightings, "transect,distance\n1,0.1\n1,0.5\n2,0.2\n2,0.9\n");
  await pick(page, lines, sightings);
  await expect(field(page, "Sightings")).toHaveValue("sightings.csv");
  await expect(page.getByText("No step uses lines.csv")).toBeVisible();
});

test("users' text stays text", async ({ page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  await drop(page, `${markup}.csv`, readFileSync(survey, "utf8").replaceAll("North,", `${markup},`));
  await field(page, "Species or population, for the report").fill(`"\\${markup}`);
  await run(page);
  await expect(headlines(page)).toContainText(`"\\${markup}: `);
  await expect(page.locator(".paper").getByRole("cell", { name: markup }).first()).toBeVisible();
  await expect(page.locator("img[src=x]")).toHaveCount(0);
});

test("a file that is too large is sent to the program", async ({ page }) => {
  const path = test.info().outputPath("large.csv");
  writeFileSync(path, "");
  truncateSync(path, 101e6);
  await pick(page, path);
  await expect(page.getByRole("status")).toContainText(/large.csv is too large.*Use the iruka program/);
});
