// The report, what can follow it, and the ways to save it.
import { useSignal } from "@preact/signals";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { lastOutcome, outcome, type Outcome } from "../state/running.ts";
import { figuresOf, saveFile, saveWork, saveZip } from "../state/saving.ts";
import { namesOf, stages, work } from "../state/state.ts";
import { followOns } from "../work/questions.ts";
import { newStep } from "../work/work.ts";
import { labelOf } from "./controls.tsx";
import { openNewStep } from "./steps.tsx";

/** The page's own links cannot reach into a shadow root. */
function followLink(root: ShadowRoot, event: Event): void {
  const link = (event.target as Element).closest("a");
  if (!link) return;
  event.preventDefault();
  const target = root.getElementById(link.hash.slice(1));
  target?.setAttribute("tabindex", "-1");
  target?.focus({ preventScroll: true });
  target?.scrollIntoView();
}

/** The program's own report.html, in a shadow root so that it keeps its own styles. */
function Report({ of }: { of: Outcome }) {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!host.current) return;
    const root = host.current.shadowRoot ?? host.current.attachShadow({ mode: "open" });
    const html = new TextDecoder().decode(of.files.get("report.html"));
    const report = new DOMParser().parseFromString(html, "text/html");
    const body = document.createElement("div");
    body.className = "report";
    body.append(...(report.querySelector("main")?.childNodes ?? []));
    body.addEventListener("click", (event) => followLink(root, event));
    root.replaceChildren(...report.head.querySelectorAll("style"), body);
  }, [of]);
  return <div class="paper" ref={host} />;
}

function Next({ of }: { of: Outcome }) {
  const sources = of.of.steps.filter((step) => followOns(step, stages.value).length > 0);
  const chosen = useSignal("");
  const source = sources.find((step) => step.name === chosen.value) ?? sources.at(-1);
  if (!source) return null;
  const offers = followOns(source, stages.value);
  return (
    <section aria-labelledby="next">
      <h2 id="next">What next?</h2>
      <label class="help">
        Each takes this result, with its uncertainty:{" "}
        <select value={source.name} onChange={(event) => (chosen.value = event.currentTarget.value)}>
          {sources.map((step) => (
            <option value={step.name}>{step.name}</option>
          ))}
        </select>
      </label>
      <div class="offers">
        {offers.map(({ stage, option, needs }) => (
          <button onClick={() => openNewStep(newStep(work.value, stage, `@${source.name}`, option))}>
            {stage.question}
            {needs.length > 0 && <small>Also needs: {needs.map(labelOf).join(", ")}</small>}
          </button>
        ))}
      </div>
    </section>
  );
}

function Save({ of }: { of: Outcome }) {
  const figures = figuresOf(of);
  const button = (text: string, detail: string, action: () => void) => (
    <button onClick={action}>
      {text} <small>{detail}</small>
    </button>
  );
  return (
    <section aria-labelledby="save">
      <h2 id="save">Save</h2>
      <div class="offers saves">
        {button("Report", "html", () => saveFile(of, "report.html"))}
        {button("Print", "or PDF", () => print())}
        {figures.size > 0 && button("Figures", "svg, zipped", () => saveZip(of, "figures.zip", figures))}
        {button("Tables", "xlsx", () => saveFile(of, "estimates.xlsx"))}
        {button("All results", "zip", () => saveZip(of, "results.zip", of.files))}
        {button("The work", "inputs and steps", saveWork)}
      </div>
    </section>
  );
}

export function Answer() {
  const shown = outcome.value;
  const section = useRef<HTMLElement>(null);
  useEffect(() => {
    section.current?.focus({ preventScroll: true });
    section.current?.scrollIntoView();
  }, [lastOutcome.value]);
  if (!shown)
    return (
      lastOutcome.value && (
        <p class="message">The files or options have changed. Press Run for a new report.</p>
      )
    );
  const waiting = work.value.steps.slice(shown.of.steps.length);
  return (
    <section class="answer" aria-label="Report" tabindex={-1} ref={section}>
      {waiting.length > 0 && <p class="message">This report lacks {namesOf(waiting)}. Press Run.</p>}
      <Report of={shown} />
      <div class="aside">
        <Save of={shown} />
        <Next of={shown} />
      </div>
    </section>
  );
}
