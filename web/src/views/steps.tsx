// The list of steps, of which one is open.
import { addStep, moveStepEarlier, stages, stepIndex, work } from "../state/state.ts";
import { newStep, type Step } from "../work/work.ts";
import { Menu, moveFocusTo } from "./controls.tsx";

export function openNewStep(step: Step): void {
  addStep(step);
  moveFocusTo("question");
}

export function QuestionMenu({ title }: { title: string }) {
  const offers = stages.value.map((stage) => ({
    text: stage.question,
    take: () => openNewStep(newStep(work.value, stage)),
  }));
  return <Menu title={title} offers={offers} />;
}

export function StepList() {
  return (
    <nav class="strip" aria-labelledby="steps">
      <h2 id="steps">Steps</h2>
      {work.value.steps.map((step, index) => (
        <button aria-current={index === stepIndex.value && "step"} onClick={() => (stepIndex.value = index)}>
          {index + 1}. {step.name}
        </button>
      ))}
      {stepIndex.value > 0 && (
        <button class="link" onClick={moveStepEarlier}>
          Move earlier
        </button>
      )}
      <QuestionMenu title="Add a step" />
    </nav>
  );
}
