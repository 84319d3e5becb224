// Chaining, cancelling, saving and restoring.
import { expect } from "@playwright/test";
import { unzipSync } from "fflate";
import { writeFileSync } from "node:fs";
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
  save,
  savedResult,
  survey,
  test,
} from "./support.ts";

test("three steps are chained, saved, run by the program, and restored", async ({ page }) => {
  const file = inProject("examples/demo/simulated-old-survey.csv");
  await pick(page, file);
  await field(page, "Truncation distance").fill("3");
  await run(page);
  await button(page, /^How many are there, over several years/).click();
  await run(page);
  await button(page, "What is the PBR?").click();
  await field(page, "Deaths each year").fill("60");
  await run(page);

  // The same chain by hand, through files.
  const folder = (name: string) => test.info().outputPath(name);
  iruka("abundance", file, "--truncation", "3", "--out", folder("one"));
  iruka("combine", folder("one/result.json"), "--out", folder("two"));
  const limit = iruka("pbr", folder("two/result.json"), "--removals", "60");
  await expect(headlines(page).nth(2)).toHaveText(limit.page.headline);
  const shown = (await savedResult(page)).estimates;
  expectSameFigures(
    shown.filter((row) => row.step === "pbr"),
    limit.estimates,
  );

  const zip = await save(page, /^Save the work/);
  for (const [name, bytes] of Object.entries(unzipSync(zip))) writeFileSync(folder(name), bytes);
  expectSameFigures(shown, iruka("run", folder("assessment.toml")).estimates);

  await page.reload();
  await expect(button(page, "Choose files")).toBeVisible();
  await drop(page, "work.zip", zip);
  await expect(field(page, "Truncation distance")).toHaveValue("3");
  await expect(headlines(page)).toHaveCount(3);
  expect((await savedResult(page)).estimates).toEqual(shown);
});

test("an example's assessment comes through the forms unchanged", async ({ page }) => {
  await button(page, /Bryde's whales/).click();
  await run(page);
  const expected = iruka("run", inProject("examples/brydes-whales/assessment.toml")).estimates;
  // The first step is a fit with no finite maximum, so its coefficients depend on where the search stops.
  const isSettled = (row: (typeof expected)[0]) => row.step !== "simulated g(0)";
  expectSameFigures((await savedResult(page)).estimates.filter(isSettled), expected.filter(isSettled));
});

test("a ship's log gives a map and a limit", async ({ page }) => {
  const folder = (name: string) => inProject(`examples/ship-log/${name}`);
  await pick(page, folder("simulated-log.csv"));
  await expect(field(page, "Question")).toHaveValue("segments");
  page.on("dialog", (dialog) => void dialog.accept());
  await button(page, "Start again").click();

  await button(page, /From a ship's log/).click();
  await run(page);
  await expect(headlines(page).last()).toHaveText(
    iruka("run", folder("assessment.toml")).page.headline.replace("Step 'limit'. ", ""),
  );
  const files = unzipSync(await save(page, /^All results/));
  expect(Object.keys(files)).toContain("map/cells.geojson");
  expect(new TextDecoder().decode(files["map/density-map.svg"])).toContain("Land is from Natural Earth");
});

test("estimates and catches give a catch limit, and trials follow a survey", async ({ page }) => {
  const [estimates, catches] = ["year,estimate,cv\n2019,9000,0.2\n", "year,catch\n2018,40\n2019,30\n"];
  await drop(page, "estimates.csv", estimates);
  await field(page, "Question").selectOption("cla");
  await expect(page.locator("#refusal")).toContainText("Still needed");
  await expect(page.locator(".reading")).toContainText("9000");
  await drop(page, "catches.csv", catches);
  await run(page);
  const [one, two] = [test.info().outputPath("estimates.csv"), test.info().outputPath("catches.csv")];
  writeFileSync(one, estimates);
  writeFileSync(two, catches);
  await expect(headlines(page).first()).toHaveText(iruka("cla", one, "--catches", two).page.headline);

  page.on("dialog", (dialog) => void dialog.accept());
  await button(page, "Start again").click();
  await pick(page, survey);
  await run(page);
  await button(page, "Does my rule protect the stock?").click();
  await run(page);
  await expect(headlines(page).nth(1)).toContainText("it is met");
});

test("a long run shows its progress, and can be cancelled", async ({ page }) => {
  await pick(page, survey);
  await page.getByText("More options").click();
  await field(page, "Bootstrap").fill("1000000");
  await button(page, "Run").click();
  await expect(page.getByRole("progressbar")).toHaveAttribute("value");
  await field(page, "Bootstrap").fill("");
  await button(page, "Cancel").click();
  await expect(page.getByRole("status")).toContainText("cancelled");
  await expect.poll(() => page.workers().length).toBe(0);
  await run(page);
});

test("a report is never shown beside options that did not make it", async ({ page }) => {
  await pick(page, survey);
  await run(page);
  await field(page, "Truncation distance").fill("1");
  await expect(headlines(page)).toHaveCount(0);
  await run(page);
  await expect(headlines(page)).toHaveText(iruka("abundance", survey, "--truncation", "1").page.headline);
});

test("the report, the figures and the tables are saved", async ({ page }) => {
  await pick(page, survey);
  await run(page);
  expect(String(await save(page, /^Report/))).toContain(await headlines(page).innerText());
  expect(Object.keys(unzipSync(await save(page, /^Figures/))).join()).toMatch(/detection.*\.svg/);
  expect(Object.keys(unzipSync(await save(page, /^Tables/)))).toContain("xl/workbook.xml");
});

test("leaving asks first, until the work is saved", async ({ page }) => {
  await pick(page, survey);
  await run(page);
  const asked = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe("beforeunload");
  await (await asked).dismiss();
  await save(page, /^Save the work/);
  const closed = page.waitForEvent("close");
  page.on("dialog", () => {}); // it would stay open
  await page.close({ runBeforeUnload: true });
  await closed;
});
