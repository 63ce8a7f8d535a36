import type { JSX } from "preact";
import { plural } from "../../session/plain-text.ts";
import { place, quoted } from "../../session/rules/support/wording.ts";
import { useFindings } from "./findings.ts";

/** The differences that the laws have found and not reported, each with its reason. */
export function ExplainedList(): JSX.Element | null {
  const { explained } = useFindings();
  if (explained.length === 0) return null;
  return (
    <details class="note explained">
      <summary>Differences that were explained ({explained.length})</summary>
      {explained.map(({ navigation, by, url, law, count, because, examples }) => (
        <p key={`${navigation} ${by}`}>
          {law === "return" ? "Returning to" : "Reloading"} {place(url)}: {plural(count, "difference")}, such as{" "}
          {examples.map(({ facet, name }) => (name ? quoted(name) : `the ${facet}`)).join(", ")}.{" "}
          <span class="muted">It is no bug, because {because}.</span>
        </p>
      ))}
    </details>
  );
}
