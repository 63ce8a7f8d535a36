import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { describeNeed } from "../../session/replay/describe.ts";
import type { Question } from "./replay-control.ts";

const consents = { value: "Continue", post: "Send it", origin: "Go there" };

export function QuestionForm({ question, origin }: { question: Question; origin: string }): JSX.Element {
  const { need, step, answer } = question;
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.focus(), [question]);

  function onSubmit(event: Event): void {
    event.preventDefault();
    answer(field.current ? field.current.value : true);
  }

  return (
    <form class="banner replay-question" onSubmit={onSubmit}>
      <span class="grow" role="alert">
        Step {step + 1} {describeNeed(need, origin)}.
      </span>
      {need.kind === "value" && (
        <input key={need.id} ref={field} type="password" autocomplete="off" aria-label={`Value of ${need.name}`} />
      )}
      <button type="submit" class="button">
        {consents[need.kind]}
      </button>
      <button type="button" class="button" onClick={() => answer(false)}>
        Cancel
      </button>
    </form>
  );
}
