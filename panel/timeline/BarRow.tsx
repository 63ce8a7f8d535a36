import type { JSX } from "preact";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { formatDuration } from "../../session/model/describe.ts";
import { isGap, type Navigation, type Row } from "../../session/history.ts";
import { Url } from "../controls/Url.tsx";
import { useFindings } from "../findings/findings.ts";
import { OutcomeCell, toneOf } from "../log/Outcome.tsx";
import { rowAttributes, type RowProps } from "../log/RowList.tsx";
import { useStore } from "../store/store.ts";
import { Moment } from "./Axis.tsx";
import { barSpan } from "./time-range.ts";
import type { TimeScale } from "./time-scale.ts";

/** Pixels: the shortest bar, and the most that a character of its label takes. */
const [LEAST_BAR, CHARACTER] = [10, 7];
/** A router's own writes can stand between a navigation and its redirect. */
const LINK_ROWS = 6;
const SUPERSEDE_MS = 20;

/** Whether it began as the other was aborted. On a busy machine only the order of their events shows that. */
function supersedes({ start, events: [first] }: Navigation, { outcome, end = 0, events }: Navigation): boolean {
  const adjoins = events.some(
    ({ type, doc, seq }) => type === "navigateerror" && doc === first?.doc && Math.abs(seq - first.seq) === 1,
  );
  return outcome === "aborted" && (adjoins || Math.abs(end - start) < SUPERSEDE_MS);
}

/** The row above that led to this one: it redirected here, or this one aborted it. */
function findLink(
  navigation: Navigation,
  rows: readonly Row[],
  index: number,
): { up: number; from: Navigation; aborts: boolean } | undefined {
  for (let up = 1; up <= LINK_ROWS && !navigation.bookkeeping; up++) {
    const from = rows[index - up];
    if (!from || isGap(from) || from.frame !== navigation.frame) continue;
    const aborts = up === 1 && supersedes(navigation, from);
    if (aborts || from === navigation.parent) return { up, from, aborts };
  }
  return undefined;
}

const between = (left: number, right: number): Record<string, string> => ({
  left: `${left}px`,
  width: `${right - left}px`,
});

export function BarRow({ scale, now, ...props }: RowProps & { scale: TimeScale; now: number }): JSX.Element {
  const { rows } = useStore();
  const { navigation, index, selected } = props;
  const { id, type, url, name, commit, outcome, redirectedFrom } = navigation;
  const tone = toneOf(outcome, useFindings().of(id));
  const [start, end] = barSpan(navigation, now);
  const [from, to] = [scale.xOf(start), scale.xOf(end)];
  const left = Math.min(from, scale.width - LEAST_BAR);
  const right = Math.max(to, left + LEAST_BAR);
  const shareBefore = commit === undefined ? 1 : to > from ? (scale.xOf(commit) - from) / (to - from) : 0;
  const middle = left + (right - left) * Math.max(0, Math.min(1, shareBefore));

  const link = findLink(navigation, rows, index);
  const phases = `${formatDuration((commit ?? end) - start)} before commit${commit === undefined ? "" : `, ${formatDuration(end - commit)} after`}`;
  const label = [
    formatDuration(end - start),
    link && (link.aborts ? "aborts the one above" : type === "push" || type === "replace" ? "redirect" : "reaction"),
    redirectedFrom.length > 0 && "redirected",
  ]
    .filter(Boolean)
    .join(" · ");
  const needed = (label.length + 1) * CHARACTER;
  const side = scale.width - right >= needed ? "after" : left >= needed ? "ahead" : "over";

  return (
    <div {...rowAttributes(props)}>
      <span role="gridcell" class="cell-url">
        <span class="muted">
          {navigation.frame !== TOP_FRAME && "iframe "}
          {type}
        </span>
        <Url url={url} />
        {name && <span class="page-name clip muted">{name}</span>}
      </span>
      <OutcomeCell navigation={navigation} selected={selected} brief />
      <span role="gridcell" class={`track ${tone}`} title={phases}>
        {link && (
          <span
            class={`link-line ${link.aborts ? "aborts" : ""}`}
            style={{ ...between(Math.min(scale.xOf(link.from.end ?? start), left), left), "--up": link.up }}
          />
        )}
        <span class="phase before" style={between(left, middle)} />
        {commit !== undefined && <span class="phase handler" style={between(middle, right)} />}
        <span
          class="bar-label muted"
          style={
            side === "after" ? { left: `${right}px` } : { right: `${side === "ahead" ? scale.width - left : 0}px` }
          }
        >
          {label}
        </span>
        <Moment scale={scale} />
      </span>
    </div>
  );
}
