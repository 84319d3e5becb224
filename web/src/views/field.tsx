// The control for an option, chosen from its declaration.
import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import type { Option } from "../program/types.ts";
import { preview } from "../state/previewing.ts";
import { lastOutcome } from "../state/running.ts";
import { changeStep, stepIndex, work } from "../state/state.ts";
import { mayTake, valuesOf, withValues, type Step } from "../work/work.ts";
import { fieldId, FilePicker, labelOf } from "./controls.tsx";
import { Message } from "./message.tsx";

interface Choice {
  value: string;
  text: string;
}

interface ControlProps {
  option: Option;
  /** Among the option's values. */
  place: number;
  value: string;
  set: (value: string) => void;
}

/** For a key of an assessment file that the form does not offer, so that it can be seen and cleared. */
export function undeclared(name: string): Option {
  const help = "From the assessment file";
  const flags = { repeatable: true, positional: false, required: false, takes_file: false, takes_text: true };
  return { name, value_name: "TEXT", help, prompt: "", choices: [], fallback: "", sources: [], ...flags };
}

function labelling({ option, place }: ControlProps) {
  const id = fieldId(option.name);
  return {
    "aria-describedby": `${id}-help`,
    ...(place === 0 ? { id } : { "aria-label": `${labelOf(option)} ${place + 1}` }),
  };
}

const plain = (value: string): Choice => ({ value, text: value });

function List(props: ControlProps & { choices: Choice[]; blank: string }) {
  const { value, choices } = props;
  const isKnown = value === "" || choices.some((choice) => choice.value === value);
  return (
    <select {...labelling(props)} value={value} onChange={(event) => props.set(event.currentTarget.value)}>
      {[{ value: "", text: props.blank }, ...choices, ...(isKnown ? [] : [plain(value)])].map((choice) => (
        <option key={choice.value} value={choice.value}>
          {choice.text}
        </option>
      ))}
    </select>
  );
}

function Text(props: ControlProps) {
  const hint = props.option.value_name.includes("=")
    ? props.option.value_name.toLowerCase()
    : props.option.fallback;
  return (
    <input
      {...labelling(props)}
      value={props.value}
      placeholder={props.place === 0 ? hint : "Another"}
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      onInput={(event) => props.set(event.currentTarget.value)}
    />
  );
}

/** The results of earlier steps that the option takes, their groups, and the files. */
function inputsFor(option: Option): Choice[] {
  const earlier = work.value.steps
    .slice(0, stepIndex.value)
    .filter((step) => option.sources.includes(step.stage));
  const results = earlier.flatMap(({ name }) => [
    { value: `@${name}`, text: `Result of “${name}”` },
    ...(lastOutcome.value?.groups.get(name) ?? []).map((group) => ({
      value: `@${name}#${group}`,
      text: `Result of “${name}”, ${group}`,
    })),
  ]);
  const files = [...work.value.files.keys()].filter((name) => mayTake(option, name));
  return [...results, ...files.map(plain)];
}

function Input(props: ControlProps) {
  const { option, value } = props;
  const choices = inputsFor(option);
  const isTyping = useSignal(false);
  const isChosen = !isTyping.value && choices.some((choice) => choice.value === value);
  if (!option.takes_text)
    return (
      <div class="pair">
        <List {...props} choices={choices} blank={props.place === 0 ? "None" : "Another…"} />
        {(value === "" || !option.repeatable) && (
          <FilePicker wanted={option}>{value ? "Other…" : "Add…"}</FilePicker>
        )}
      </div>
    );
  return (
    <div
      class="pair"
      onFocusIn={(event) => (isTyping.value = event.target instanceof HTMLInputElement)}
      onFocusOut={() => (isTyping.value = false)}
    >
      {!isChosen && <Text {...props} />}
      <select
        hidden={choices.length === 0}
        {...(isChosen ? labelling(props) : { "aria-label": `${labelOf(option)}, from a step or a file` })}
        value={isChosen ? value : ""}
        onChange={(event) => props.set(event.currentTarget.value)}
      >
        <option value="">{isChosen ? "Type a value…" : "or a result…"}</option>
        {choices.map((choice) => (
          <option value={choice.value}>{choice.text}</option>
        ))}
      </select>
    </div>
  );
}

function namesOnOffer(option: Option): string[] {
  const reading = preview.value;
  if (option.value_name === "SHEET") return reading?.sheets ?? [];
  if (option.value_name !== "COLUMN") return [];
  return [...new Set(reading?.tables.flatMap((table) => table.columns.map((column) => column.name)))];
}

function Control(props: ControlProps) {
  const { option } = props;
  if (option.takes_file) return <Input {...props} />;
  if (option.choices.length > 0) {
    const choices = option.choices.map((value) => ({ value, text: value.replace(/([a-z])2$/, "$1²") }));
    const blank =
      props.place > 0 ? "Another…" : option.fallback ? `Default (${option.fallback})` : "Not given";
    return <List {...props} choices={choices} blank={blank} />;
  }
  const names = namesOnOffer(option);
  return names.length > 0 ? <List {...props} choices={names.map(plain)} blank="None" /> : <Text {...props} />;
}

interface FieldProps {
  step: Step;
  option: Option;
  children?: ComponentChildren;
}

function Flag({ step, option }: FieldProps) {
  const id = fieldId(option.name);
  const [value] = valuesOf(step, option.name);
  const set = (on: boolean) => changeStep(withValues(step, option.name, on ? ["true"] : []));
  return (
    <label>
      <input
        id={id}
        type="checkbox"
        aria-describedby={`${id}-help`}
        checked={value === "true"}
        onChange={(event) => set(event.currentTarget.checked)}
      />{" "}
      {labelOf(option)}
    </label>
  );
}

/** An option that may be repeated always ends with a blank control. */
function Values({ step, option }: FieldProps) {
  const held = step.options.get(option.name) ?? [];
  const values = held.length === 0 || (option.repeatable && held.at(-1) !== "") ? [...held, ""] : held;
  return (
    <>
      <label for={fieldId(option.name)}>{labelOf(option)}</label>
      {values.map((value, place) => (
        <Control
          key={place}
          {...{ option, place, value }}
          set={(changed) => changeStep(withValues(step, option.name, values.with(place, changed)))}
        />
      ))}
    </>
  );
}

export function Field(props: FieldProps) {
  const { option } = props;
  const isUnit = option.name.endsWith("-unit");
  return (
    <div class={isUnit ? "field narrow" : "field"}>
      {option.value_name === "" ? <Flag {...props} /> : <Values {...props} />}
      <p id={`${fieldId(option.name)}-help`} class="help" hidden={isUnit}>
        <Message text={option.help} />
      </p>
      {props.children}
    </div>
  );
}
