// The open step: its question, how its input is read, its options, and Run.
import { cancelRun, run, running } from "../state/running.ts";
import * as state from "../state/state.ts";
import type { Step } from "../work/work.ts";
import { Options } from "./options.tsx";
import { Reading } from "./reading.tsx";

function Question({ step }: { step: Step }) {
  const stages = state.stages.value;
  function choose(name: string): void {
    const chosen = stages.find((stage) => stage.name === name);
    if (chosen) state.changeQuestion(chosen);
  }
  return (
    <div class="question">
      <h2>
        <label for="question">Question</label>
      </h2>
      <select
        id="question"
        aria-describedby="method"
        value={step.stage}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        {!state.stage.value && <option value={step.stage}>{step.stage}</option>}
        {stages.map((stage) => (
          <option value={stage.name}>{stage.question}</option>
        ))}
      </select>
      <p id="method" class="help">
        {state.stage.value?.summary} (<code>{step.stage}</code>)
      </p>
    </div>
  );
}

function Names({ step }: { step: Step }) {
  const { work } = state;
  function rename(input: HTMLInputElement): void {
    state.renameStep(input.value.trim());
    input.value = state.step.value?.name ?? "";
  }
  return (
    <details>
      <summary>Names and notes{work.value.title && <b> ({work.value.title})</b>}</summary>
      <div class="fields">
        <label class="field">
          <b>Name of this step</b>
          <input key={step.name} defaultValue={step.name} onChange={(event) => rename(event.currentTarget)} />
        </label>
        <label class="field">
          <b>Title of the report</b>
          <input
            value={work.value.title}
            onInput={(event) => (work.value = { ...work.value, title: event.currentTarget.value })}
          />
        </label>
        <label class="field">
          <b>Notes for the report, one to a line</b>
          <textarea
            rows={3}
            value={work.value.notes.join("\n")}
            onInput={(event) =>
              (work.value = { ...work.value, notes: event.currentTarget.value.split("\n") })
            }
          />
        </label>
      </div>
    </details>
  );
}

function RunBar() {
  const now = running.value;
  return (
    <div class="run">
      <button
        class={now ? "" : "primary"}
        onClick={(event) => event.detail < 2 && (now ? cancelRun() : void run())}
      >
        {now ? "Cancel" : "Run"}
      </button>
      {now ? (
        <label>
          <progress max={100} {...(now.progress && { value: now.progress.percent })} />
          <span class="help">{now.progress?.task ?? "Running"}</span>
        </label>
      ) : (
        <button class="link" onClick={state.removeStep}>
          Remove this step
        </button>
      )}
    </div>
  );
}

export function StepForm({ step }: { step: Step }) {
  return (
    <div class="step">
      <Question step={step} />
      <Reading step={step} />
      <section class="options" aria-labelledby="options">
        <h2 id="options">Options</h2>
        <Options step={step} />
        <Names step={step} />
      </section>
      <RunBar />
    </div>
  );
}
