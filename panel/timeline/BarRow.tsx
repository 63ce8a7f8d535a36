import type { JSX } from "preact";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { formatDuration } from "../../session/model/describe.ts";
import { spanOf } from "../../session/model/navigations.ts";
import { isGap, type Navigation, type Row } from "../../session/history.ts";
import { Url } from "../controls/Url.tsx";
import { Outcome, toneOf } from "../log/Outcome.tsx";
import { rowAttributes, type RowProps } from "../log/RowList.tsx";
import { useStore } from "../store/store.ts";
import { FindingMarker } from "../findings/FindingMarker.tsx";
import { percentOf, type Span } from "./time-scale.ts";

/** A router's own writes can stand between a navigation and its redirect. */
const LINK_ROWS = 6;
const SUPERSEDE_MS = 20;

/** The row above that led to this one: it redirected here, or this one aborted it. */
function findLink(
  navigation: Navigation,
  rows: readonly Row[],
  index: number,
): { up: number; from: Navigation; aborts: boolean } | undefined {
  for (let up = 1; up <= LINK_ROWS && !navigation.bookkeeping; up++) {
    const from = rows[index - up];
    if (!from || isGap(from) || from.frame !== navigation.frame) continue;
    const aborts =
      from.outcome === "aborted" && up === 1 && Math.abs((from.end ?? 0) - navigation.start) < SUPERSEDE_MS;
    if (aborts || from === navigation.parent) return { up, from, aborts };
  }
  return undefined;
}

export function BarRow({ span, now, ...props }: RowProps & { span: Span; now: number }): JSX.Element {
  const { rows, moment } = useStore();
  const { navigation, index } = props;
  const { type, url, name, commit, outcome, redirectedFrom } = navigation;
  const { start, end = Math.max(now, start) } = spanOf(navigation);
  const between = (from: number, to: number): Record<string, string> => ({
    left: `${percentOf(from, span)}%`,
    width: `${percentOf(to, span) - percentOf(from, span)}%`,
  });
  const link = findLink(navigation, rows, index);
  const phases = `${formatDuration((commit ?? end) - start)} before commit${commit === undefined ? "" : `, ${formatDuration(end - commit)} after`}`;
  const label = [
    link && (link.aborts ? "aborts the one above" : type === "push" || type === "replace" ? "redirect" : "reaction"),
    redirectedFrom.length > 0 && "redirected",
    formatDuration(end - start),
  ]
    .filter(Boolean)
    .join(" · ");
  // Beside the bar, on the side that has more room.
  const labelPlace =
    percentOf(start, span) > 100 - percentOf(end, span)
      ? { right: `${100 - percentOf(start, span)}%` }
      : { left: `${percentOf(end, span)}%` };

  return (
    <div {...rowAttributes(props)}>
      <span role="gridcell" class="cell-url">
        <FindingMarker navigation={navigation} />
        <span class="muted">
          {navigation.frame !== TOP_FRAME && "iframe "}
          {type}
        </span>
        <Url url={url} />
        {name && <span class="page-name clip muted">{name}</span>}
      </span>
      <span role="gridcell" class="track" title={phases}>
        {link && (
          <span
            class={`link-line ${link.aborts ? "aborts" : ""}`}
            style={{ ...between(Math.min(link.from.end ?? start, start), start), "--up": link.up }}
          />
        )}
        <span class="phase before" style={between(start, commit ?? end)} />
        {commit !== undefined && <span class="phase handler" style={between(commit, end)} />}
        {outcome !== "pending" && <span class={`phase end ${toneOf(outcome)}`} style={between(end, end)} />}
        <span class="bar-label muted" style={labelPlace}>
          {label}
        </span>
        {moment.value !== undefined && moment.value >= span[0] && moment.value <= span[1] && (
          <span class="moment" style={{ left: `${percentOf(moment.value, span)}%` }} />
        )}
      </span>
      <span role="gridcell" class="cell-outcome">
        <Outcome outcome={outcome} error={navigation.error} />
      </span>
    </div>
  );
}
