import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { comparable, diffParts, headOf, partsOf, previewOf, type PartDiff } from "../../session/values/tree.ts";
import { isTagged, type Value } from "../../session/values/value.ts";

const PAGE = 100;
const LEAF_LENGTH = 1000;
const marks = { same: "", added: "+", removed: "−", changed: "~" };

const toneOf = (value: Value | undefined): string =>
  isTagged(value) ? (value.$ === "cut" ? "warn" : "") : `is-${typeof value}`;

/** One part of a value and, when open, the parts inside it. Changed parts start open. */
export function ValueTree({ label, change, before, after, depth = 0 }: PartDiff & { depth?: number }): JSX.Element {
  const value = change === "removed" ? before : after;
  const nested = change === "changed" && comparable(before, after);
  const parts = useMemo(
    (): PartDiff[] =>
      nested && before !== undefined && after !== undefined
        ? diffParts(before, after)
        : partsOf(value).map(([name, part]) => ({ label: name, change: "same", after: part })),
    [nested, before, after, value],
  );
  const [open, setOpen] = useState(depth === 0 || (nested && depth < 6));
  const [shown, setShown] = useState(PAGE);
  const branch = parts.length > 0;
  const long = typeof value === "string" && value.length > LEAF_LENGTH;
  const text = useMemo(
    () => (branch && open ? headOf(value) : previewOf(value, branch ? 100 : LEAF_LENGTH)),
    [branch, open, value],
  );

  const line = (
    <>
      <span
        class="change"
        role={change === "same" ? undefined : "img"}
        aria-label={change === "same" ? undefined : change}
      >
        {marks[change]}
      </span>
      {label && (
        <span class="key">
          {label.slice(0, 200)}
          {label.endsWith("⇒") ? " " : ": "}
        </span>
      )}
      {change === "changed" && !(nested && branch) && (
        <>
          <del>{previewOf(before, 100)}</del> →{" "}
        </>
      )}
      <span class={toneOf(value)}>{text}</span>
      {long && <span class="muted"> ({value.length.toLocaleString("en")} characters; copy it to see all)</span>}
    </>
  );
  const classes = `value-line ${nested && branch ? "" : change}`;
  if (!branch) return <div class={classes}>{line}</div>;
  return (
    <div>
      <button type="button" class={classes} aria-expanded={open} onClick={() => setOpen(!open)}>
        {line}
      </button>
      {open && (
        <div class="value-parts">
          {parts.slice(0, shown).map((part, at) => (
            <ValueTree key={`${at} ${part.label}`} {...part} depth={depth + 1} />
          ))}
          {parts.length > shown && (
            <button type="button" class="link" onClick={() => setShown(shown + 5 * PAGE)}>
              Show more of {parts.length.toLocaleString("en")}
            </button>
          )}
        </div>
      )}
    </div>
  );
}
