// What the program makes of the open step's input, before anything is fitted.
import { useEffect } from "preact/hooks";
import { isReading, preview } from "../state/previewing.ts";
import { failure } from "../state/running.ts";
import { changeStep } from "../state/state.ts";
import { hasOwnRoles, withoutOwnRoles } from "../work/roles.ts";
import type { Step } from "../work/work.ts";
import { moveFocusTo } from "./controls.tsx";
import { Message } from "./message.tsx";
import { TableView } from "./table.tsx";

function Refusal() {
  const failed = failure.value;
  useEffect(() => {
    if (failed) moveFocusTo("refusal");
  }, [failed]);
  const text = failed?.message ?? preview.value?.refusal;
  const isPending = !failed && preview.value?.incomplete;
  if (!text) return null;
  return (
    <p id="refusal" tabindex={-1} class={isPending ? "message" : "message refused"}>
      <b>{failed ? "There is no answer." : isPending ? "Still needed." : "This cannot be run yet."}</b>{" "}
      <Message text={text} />
      {text.includes("--column ") && " Or choose the role from the list over that column."}
    </p>
  );
}

export function Reading({ step }: { step: Step }) {
  const reading = preview.value;
  const isSound = reading?.refusal === "" && !failure.value;
  return (
    <section class="reading" aria-labelledby="reading" aria-busy={isReading.value}>
      <h2 id="reading">The input, as iruka reads it</h2>
      <div aria-live="polite">
        {!reading && <p class="quiet">Reading…</p>}
        <Refusal />
        {reading?.warnings.map((warning) => (
          <p class="message warned">
            <b>Warning.</b> <Message text={warning.message} />
          </p>
        ))}
        {isSound && reading.tables.length === 0 && <p class="quiet">This step is ready to run.</p>}
      </div>
      {hasOwnRoles(step) && (
        <button class="link" onClick={() => changeStep(withoutOwnRoles(step))}>
          Undo all my choices of roles
        </button>
      )}
      {reading?.tables.map((table) => (
        <TableView key={table.name} step={step} table={table} isRead={reading.refusal === ""} />
      ))}
      <ul class="help">
        {reading?.notes.map((note) => (
          <li>
            <Message text={note} />
          </li>
        ))}
      </ul>
    </section>
  );
}
