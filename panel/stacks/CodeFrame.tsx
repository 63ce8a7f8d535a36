import type { JSX } from "preact";
import { numberLines } from "../../session/stacks/describe.ts";
import type { Excerpt } from "../../session/stacks/parse.ts";

/** A few lines of the app's code, with one marked. */
export function CodeFrame({ excerpt, marked }: { excerpt: Excerpt; marked: number }): JSX.Element {
  return (
    <div class="code-frame mono" role="group" aria-label={`The code around line ${marked}`}>
      {numberLines(excerpt).map(({ number, text }) => (
        <div key={number} class={number === marked ? "marked" : undefined}>
          <span class="line-number muted">
            {number === marked && "▶ "}
            {number}
          </span>
          <code title={text}>{text}</code>
        </div>
      ))}
    </div>
  );
}
