// The open step's options: the few that matter, and the rest folded away.
import type { Figure, Option } from "../program/types.ts";
import { preview } from "../state/previewing.ts";
import * as state from "../state/state.ts";
import { givenOptions, type Step } from "../work/work.ts";
import { labelOf } from "./controls.tsx";
import { Field, undeclared } from "./field.tsx";

// The page always checks, and its module has one thread.
const withoutEffect = ["check", "threads"];

function Picture({ figure }: { figure: Figure }) {
  const title = figure.group ? `${figure.group}: ${figure.title}` : figure.title;
  return (
    <figure>
      <img src={`data:image/svg+xml,${encodeURIComponent(figure.svg)}`} alt={title} />
      <figcaption class="help">
        {figure.group && <b>{figure.group}. </b>}
        {figure.caption}
      </figcaption>
    </figure>
  );
}

/** A figure of the preview stands with the option whose name it has. */
function Fields({ step, options }: { step: Step; options: Option[] }) {
  return options.map((option) => (
    <Field key={`${state.stepIndex.value} ${step.stage} ${option.name}`} step={step} option={option}>
      {preview.value?.figures
        .filter((figure) => figure.name === option.name)
        .map((figure) => (
          <Picture figure={figure} />
        ))}
    </Field>
  ));
}

export function Options({ step }: { step: Step }) {
  const declared = (state.stage.value?.options ?? []).filter(
    (option) => !withoutEffect.includes(option.name),
  );
  const others = [...step.options.keys()].filter((name) => !declared.some((option) => option.name === name));
  const hasSheets = (preview.value?.sheets.length ?? 0) > 1;
  const matters = (option: Option) =>
    option.prompt !== "" || option.required || (hasSheets && option.value_name === "SHEET");
  // A workbook's sheets are chosen next after the file, the main one first.
  const place = (option: Option) =>
    [option.positional, option.name === "sheet", option.value_name === "SHEET", true].indexOf(true);
  const shown = declared.filter(matters).toSorted((a, b) => place(a) - place(b));
  const folded = declared.filter((option) => !matters(option));
  const given = folded.filter((option) => givenOptions(step).includes(option.name));
  return (
    <>
      <div class="fields">
        <Fields step={step} options={[...shown, ...others.map(undeclared)]} />
      </div>
      <details>
        <summary>More options{given.length > 0 && <b> (set: {given.map(labelOf).join(", ")})</b>}</summary>
        <div class="fields">
          <Fields step={step} options={folded} />
        </div>
      </details>
    </>
  );
}
