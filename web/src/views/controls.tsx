// Small controls that several views use.
import { useRef } from "preact/hooks";
import type { Option } from "../program/types.ts";
import { openFiles } from "../state/opening.ts";

export const fieldId = (option: string) => `option-${option}`;

export function labelOf(option: Option): string {
  const words = option.name.replaceAll("-", " ");
  return option.prompt || words.charAt(0).toUpperCase() + words.slice(1);
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Once the page has been drawn again. */
export function moveFocusTo(id: string): void {
  requestAnimationFrame(() => {
    const target = document.getElementById(id);
    target?.closest("details")?.setAttribute("open", "");
    target?.focus({ preventScroll: true });
    target?.scrollIntoView({ block: "center" });
  });
}

interface PickerProps {
  children: string;
  /** The option that the file is for. */
  wanted?: Option;
  primary?: boolean;
}

export function FilePicker({ children, wanted, primary }: PickerProps) {
  const input = useRef<HTMLInputElement>(null);
  function take(picker: HTMLInputElement): void {
    openFiles([...(picker.files ?? [])], wanted);
    picker.value = ""; // so that the same file can be picked again, once it is mended
  }
  return (
    <>
      <button
        class={primary ? "primary" : ""}
        aria-label={wanted && `${children} file for ${labelOf(wanted)}`}
        onClick={() => input.current?.click()}
      >
        {children}
      </button>
      <input
        type="file"
        hidden
        multiple={!wanted}
        ref={input}
        onChange={(event) => take(event.currentTarget)}
      />
    </>
  );
}

export interface Offer {
  text: string;
  take: () => void;
}

/** Buttons, folded under a heading. */
export function Menu({ title, offers }: { title: string; offers: Offer[] }) {
  return (
    <details class="menu">
      <summary>{title}</summary>
      <div
        class="offers"
        onClick={(event) => event.currentTarget.closest("details")?.removeAttribute("open")}
      >
        {offers.map((offer) => (
          <button onClick={offer.take}>{offer.text}</button>
        ))}
      </div>
    </details>
  );
}
