import type { JSX } from "preact";
import { numberLines, offsetInExcerpt } from "../../session/stacks/describe.ts";
import type { Excerpt } from "../../session/stacks/parse.ts";

interface Props {
  excerpt: Excerpt;
  marked: number;
  column: number;
}

/** A few lines of the app's code, with one marked. In a piece of a minified line, the column is marked too. */
export function CodeFrame({ excerpt, marked, column }: Props): JSX.Element {
  const at = offsetInExcerpt(excerpt, column);
  return (
    <div class="code-frame mono" role="group" aria-label={`The code around line ${marked}`}>
      {numberLines(excerpt).map(({ number, text }) => (
        <div key={number} class={number === marked ? "marked" : undefined}>
          <span class="line-number muted">
            {number === marked && "▶ "}
            {number}
          </span>
          <code title={text}>
            {at === undefined
              ? text
              : [text.slice(0, at), <mark key="mark">{text.slice(at, at + 1)}</mark>, text.slice(at + 1)]}
          </code>
        </div>
      ))}
    </div>
  );
}
