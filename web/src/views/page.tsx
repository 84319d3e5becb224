// The whole page.
import { useSignal } from "@preact/signals";
import { licences } from "virtual:embedded";
import { isOpening, startAgain } from "../state/opening.ts";
import { saveWork } from "../state/saving.ts";
import { isUnsaved, notice, step, tell, work } from "../state/state.ts";
import { Answer } from "./answer.tsx";
import { FileList } from "./files.tsx";
import { Start } from "./start.tsx";
import { StepForm } from "./step_form.tsx";
import { StepList } from "./steps.tsx";

function Header() {
  const hasBegun = work.value.steps.length + work.value.files.size > 0;
  return (
    <header>
      <h1>iruka</h1>
      <p>Your data never leave this computer.</p>
      {hasBegun && (
        <div class="buttons">
          {isUnsaved.value && <span class="quiet">Not saved</span>}
          <button onClick={saveWork} disabled={!step.value}>
            Save the work
          </button>
          <button onClick={startAgain}>Start again</button>
        </div>
      )}
    </header>
  );
}

/** It stays in view wherever the page is scrolled to. */
function Notice() {
  const shown = notice.value;
  return (
    <div class="notices" role="status">
      {isOpening.value && <p class="message">Opening…</p>}
      {shown && (
        <p class={shown.failed ? "message refused" : "message"}>
          <span>{shown.text}</span>
          <button onClick={() => tell("")}>Close</button>
        </p>
      )}
    </div>
  );
}

function Footer({ version }: { version: string }) {
  const isOpen = useSignal(false);
  return (
    <footer>
      <details onToggle={(event) => (isOpen.value = event.currentTarget.open)}>
        <summary>iruka {version} is free software. Licences</summary>
        {isOpen.value && <pre>{licences}</pre>}
      </details>
    </footer>
  );
}

export function Page({ version }: { version: string }) {
  return (
    <>
      <Header />
      <main>
        <Notice />
        {step.value ? (
          <>
            <FileList />
            <StepList />
            <StepForm step={step.value} />
            <Answer />
          </>
        ) : (
          <Start />
        )}
      </main>
      <Footer version={version} />
    </>
  );
}
