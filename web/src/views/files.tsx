// The files that the page holds.
import { askAbout, whileOpening } from "../state/opening.ts";
import { changeStep, removeFile, stage, step, work } from "../state/state.ts";
import { isUsed, mayTake, valuesOf, withInput } from "../work/work.ts";
import { FilePicker, labelOf, Menu, type Offer } from "./controls.tsx";

function usesFor(file: string): Offer[] {
  const open = step.value;
  const ownStep = { text: "In a new step of its own", take: () => whileOpening(() => askAbout([file])) };
  if (!open || !stage.value) return [ownStep];
  const offers = stage.value.options
    .filter((option) => mayTake(option, file))
    .map((option) => {
      const [held] = option.repeatable ? [] : valuesOf(open, option.name);
      return {
        text: `${option.prompt ? labelOf(option) : option.help}${held ? `, in place of ${held}` : ""}`,
        take: () => changeStep(withInput(open, option, file)),
      };
    });
  return [...offers, ownStep];
}

export function FileList() {
  const names = [...work.value.files.keys()];
  const unused = names.filter((name) => !isUsed(work.value, name));
  return (
    <section class="files" aria-labelledby="files">
      <div class="strip">
        <h2 id="files">Files</h2>
        {names.map((name) => (
          <span class="file" key={name}>
            {name}
            <button aria-label={`Remove ${name}`} onClick={() => removeFile(name)}>
              ×
            </button>
          </span>
        ))}
        <FilePicker>Add files</FilePicker>
      </div>
      <div aria-live="polite">
        {unused.map((name) => (
          <div class="message warned" key={name}>
            <Menu title={`No step uses ${name}. Choose what it is for.`} offers={usesFor(name)} />
          </div>
        ))}
      </div>
    </section>
  );
}
