import type { JSX } from "preact";
import type { Finding } from "../../session/findings/index.ts";
import type { View } from "../../session/events/schema.ts";
import { plural } from "../../session/plain-text.ts";
import { isHiddenText } from "../../session/redaction/hide-page-text.ts";
import { nameOf } from "../../session/views/compare.ts";
import { differences } from "../../session/views/differences.ts";
import { useStore } from "../store/store.ts";
import { Picture } from "./Picture.tsx";

const LISTED = 5;

const captions: Record<string, [string, string]> = {
  "missing-entry": ["Before the click", "After it"],
  "broken-link-to-entry": ["In the app", "Loaded afresh"],
};

const readable = (text: string | undefined): string | undefined =>
  text !== undefined && isHiddenText(text) ? "(not exported)" : text === "" ? "(empty)" : text;

interface SideProps {
  caption: string;
  view: View | undefined;
  other: View | undefined;
  Mark: "del" | "ins";
  /** Absent where neither page is at fault. */
  verdict?: "right" | "wrong";
}

function Side({ caption, view, other, Mark, verdict }: SideProps): JSX.Element {
  const all = view ? differences(view, other) : [];
  const listed = all.filter(({ kind, name = "" }) => kind || !isHiddenText(name)).slice(0, LISTED);
  return (
    <div class={`side ${verdict ?? ""}`} role="group" aria-label={caption}>
      <div class="side-title clip">
        <b>
          {verdict && (verdict === "right" ? "✓ " : "✕ ")}
          {caption}
        </b>{" "}
        <span class="muted">{view ? nameOf(view, other) : "was not seen"}</span>
      </div>
      <div class="side-body">
        <Picture view={view} />
        <ul>
          {listed.map(({ kind, name, value }, at) => (
            <li key={at}>
              <Mark>
                {kind && name !== undefined ? `${kind}: ` : kind}
                {readable(name)}
                {value !== undefined && ` = ${readable(value)}`}
              </Mark>
            </li>
          ))}
          {all.length > listed.length && <li class="muted">{plural(all.length - listed.length, "other line")}</li>}
          {view && all.length === 0 && <li class="muted">Nothing that the other lacks</li>}
        </ul>
      </div>
    </div>
  );
}

/** The page as it was left beside the page on return, with what only one of them has. */
export function Comparison({ finding: { views, rule } }: { finding: Finding }): JSX.Element | null {
  const { shown } = useStore().model;
  const [expected, actual] = [shown.view(views?.expected), shown.view(views?.actual)];
  if (!expected && !actual) return null;
  const [before, after] = captions[rule] ?? ["As left", "On return"];
  // There both pages are as they should be, and what is wrong is that they share an entry.
  const judged = rule !== "missing-entry";
  return (
    <div class="comparison">
      <Side caption={before} view={expected} other={actual} Mark="del" verdict={judged ? "right" : undefined} />
      <Side caption={after} view={actual} other={expected} Mark="ins" verdict={judged ? "wrong" : undefined} />
    </div>
  );
}
