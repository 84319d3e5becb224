// A message of the program, in the page's terms.
import { stage } from "../state/state.ts";
import { fieldId, labelOf, moveFocusTo } from "./controls.tsx";

/** The user has never seen the assessment file that the page writes. */
function withoutPlace(message: string): string {
  return message.replace(/^assessment\.toml, line \d+(, step '.*?')?: /, "");
}

/** Each --flag of the open step becomes a link to its field. */
export function Message({ text }: { text: string }) {
  const options = stage.value?.options ?? [];
  return withoutPlace(text)
    .split(/((?<![\w'-])--[a-z][a-z0-9-]*|^[A-Z]+(?= is missing))/)
    .map((part) => {
      const option = options.find(
        (one) => part === `--${one.name}` || (one.positional && part === one.value_name),
      );
      if (!option) return part;
      return (
        <button class="link" onClick={() => moveFocusTo(fieldId(option.name))}>
          {labelOf(option)}
        </button>
      );
    });
}
