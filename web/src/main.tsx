// Starts the page.
import { render } from "preact";
import { describe } from "./program/commands.ts";
import { loadExamples, openFiles } from "./state/opening.ts";
import { keepPreviewing } from "./state/previewing.ts";
import { isUnsaved, stages, tellFailure } from "./state/state.ts";
import { Page } from "./views/page.tsx";
import "./style.css";

function listenToWindow(): void {
  addEventListener("beforeunload", (event) => {
    if (isUnsaved.value) event.preventDefault();
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) event.preventDefault();
    openFiles(files);
  });
}

async function start(root: HTMLElement): Promise<void> {
  const description = await describe();
  stages.value = description.stages;
  root.replaceChildren();
  render(<Page version={description.version} />, root);
  keepPreviewing();
  listenToWindow();
  loadExamples().catch(tellFailure);
}

const root = document.getElementById("page") ?? document.body;
start(root).catch((error: Error) => {
  root.textContent = `iruka could not start. It needs a current Chrome, Edge, Firefox or Safari. (${error.message})`;
});
