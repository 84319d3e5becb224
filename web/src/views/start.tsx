// The first screen.
import { examples, startWith } from "../state/opening.ts";
import { work } from "../state/state.ts";
import { countOf, FilePicker, moveFocusTo } from "./controls.tsx";
import { FileList } from "./files.tsx";
import { QuestionMenu } from "./steps.tsx";

export function Start() {
  return (
    <div class="start">
      <h2>From a survey’s spreadsheet to the committee’s report</h2>
      <p>
        How many whales or dolphins there are, whether they are declining, how many deaths a year they can
        bear, and how close they are to extinction.
      </p>
      <div class="drop">
        <p>Drop a spreadsheet here, or work that you saved.</p>
        <FilePicker primary>Choose files</FilePicker>
        <p class="quiet">
          An xlsx or CSV file of sightings, estimates or capture histories. For a survey, give each sighting a
          row with its stratum and area, its line and effort, its distance and its school size. A line without
          a sighting has one row with no distance.
        </p>
      </div>
      {work.value.files.size > 0 && <FileList />}
      <h3>Or open an example</h3>
      <div class="offers">
        {examples.value.map((example) => (
          <button onClick={() => startWith(example.work) && moveFocusTo("question")}>
            {example.work.title || example.name}
            <small>{countOf(example.work.steps.length, "step")}</small>
          </button>
        ))}
      </div>
      <QuestionMenu title="Or start with a question, and no file" />
    </div>
  );
}
