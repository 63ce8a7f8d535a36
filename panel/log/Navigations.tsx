import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { describeGap } from "../../session/model/describe.ts";
import { isGap, type Row } from "../../session/model/types.ts";
import { Empty } from "../controls/Empty.tsx";
import { moveByKey } from "../controls/list-keys.ts";
import { useSize } from "../controls/use-size.ts";
import { useStore } from "../store/store.ts";
import { EventRow } from "./EventRow.tsx";
import { NavigationRow } from "./NavigationRow.tsx";

/** Below this width a navigation takes two lines. Heights are fixed, so any offset is one multiplication away. */
const ONE_LINE_WIDTH = 700;
const HEIGHTS = { oneLine: 22, twoLines: 36, event: 19, header: 22 };
const OVERSCAN = 4;
const EVENTS_LISTED = 100;
const COLUMNS = {
  type: "Type",
  url: "URL",
  cause: "Cause",
  source: "Source",
  outcome: "Outcome",
  time: "Time",
  action: "Actions",
};

function Nothing(): JSX.Element {
  const store = useStore();
  if (store.model.rows.length === 0) {
    return (
      <Empty title="No navigations yet">
        {store.file.value
          ? "This session has none."
          : "Click a link in the page, or press Back. Each navigation is listed here with its cause."}
      </Empty>
    );
  }
  return (
    <Empty title="Nothing matches the filter">
      <button type="button" class="link" onClick={() => store.clearFilters()}>
        Clear the filter
      </button>
    </Empty>
  );
}

/** The log. Only the rows in sight are in the DOM, and the selected one opens into its events. */
export function Navigations(): JSX.Element {
  const store = useStore();
  const { rows, selectedNavigation: selected } = store;
  const scroller = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(scroller);
  const [scrollTop, setScrollTop] = useState(0);
  const [closed, setClosed] = useState<Row>();
  /** Whether the list follows new rows. */
  const following = useRef(!selected);
  const lastIndex = useRef(-1);

  const oneLine = width >= ONE_LINE_WIDTH;
  const rowHeight = oneLine ? HEIGHTS.oneLine : HEIGHTS.twoLines;
  const view = height - (oneLine ? HEIGHTS.header : 0);
  const selectedIndex = useMemo(
    () => (!selected ? -1 : rows[lastIndex.current] === selected ? lastIndex.current : rows.lastIndexOf(selected)),
    [rows, selected],
  );
  const events = selected && selectedIndex >= 0 && closed !== selected ? selected.events.slice(0, EVENTS_LISTED) : [];
  const extra = events.length * HEIGHTS.event;
  const offsetOf = (index: number): number => index * rowHeight + (index > selectedIndex ? extra : 0);
  const indexAt = (y: number): number =>
    Math.floor((y > offsetOf(selectedIndex) ? Math.max(offsetOf(selectedIndex), y - extra) : y) / rowHeight);
  const total = offsetOf(rows.length);
  const top = following.current ? Math.max(0, total - view) : Math.min(scrollTop, Math.max(0, total - view));
  const first = Math.max(0, indexAt(top) - OVERSCAN);
  const visible = rows.slice(first, Math.max(first, indexAt(top + view) + 1 + OVERSCAN));

  function scrollTo(y: number): void {
    if (scroller.current) scroller.current.scrollTop = y;
    setScrollTop(y);
  }
  useLayoutEffect(() => {
    if (following.current && scroller.current) scroller.current.scrollTop = total;
  }, [total, view]);
  useLayoutEffect(() => {
    if (selectedIndex < 0 || view <= 0) return;
    const start = offsetOf(selectedIndex);
    const y = Math.min(start, Math.max(top, start + rowHeight + extra - view));
    following.current = selectedIndex === rows.length - 1 && y >= total - view;
    scrollTo(y);
  }, [selected, selectedIndex, view]);

  function pick(index: number): void {
    const row = rows[index];
    if (!row || isGap(row)) return;
    lastIndex.current = index;
    setClosed(row === selected && closed !== row ? row : undefined);
    store.selection.value = { kind: "navigation", id: row.id };
  }

  function onKeyDown(event: KeyboardEvent): void {
    let next = moveByKey(event.key, selectedIndex, rows.length, Math.max(1, Math.floor(view / rowHeight) - 1));
    const way =
      next !== undefined && (next === 0 || (next > selectedIndex && selectedIndex >= 0 && next < rows.length - 1))
        ? 1
        : -1;
    while (next !== undefined && rows[next]?.type === "gap") next += way;
    const own = event.target === event.currentTarget;
    if (next !== undefined) {
      if (next !== selectedIndex) pick(next);
      scroller.current?.focus();
    } else if (event.key === "ArrowLeft" || event.key === "ArrowRight")
      setClosed(event.key === "ArrowLeft" ? selected : undefined);
    else if (own && (event.key === "Enter" || event.key === " ")) pick(selectedIndex);
    else return;
    event.preventDefault();
  }

  function onScroll(): void {
    const { scrollTop: y = 0 } = scroller.current ?? {};
    following.current = y >= total - view - 4;
    setScrollTop(y);
  }

  return (
    <section class="log pane" aria-label="Navigations">
      <div
        ref={scroller}
        class={`scroll grid ${oneLine ? "one-line" : "two-lines"}`}
        role="treegrid"
        aria-label="Navigation log"
        aria-rowcount={rows.length + 1}
        aria-activedescendant={
          selectedIndex >= first && selectedIndex < first + visible.length ? `row-${selectedIndex}` : undefined
        }
        tabIndex={0}
        style={{ "--row": `${rowHeight}px`, "--event": `${HEIGHTS.event}px`, "--header": `${HEIGHTS.header}px` }}
        onScroll={onScroll}
        onKeyDown={onKeyDown}
      >
        <div role="row" class="row header" aria-rowindex={1}>
          {Object.entries(COLUMNS).map(([name, title]) => (
            <span key={name} role="columnheader" class={`cell-${name}`}>
              {title}
            </span>
          ))}
        </div>
        <div role="rowgroup" style={{ height: `${total}px`, paddingTop: `${offsetOf(first)}px` }}>
          {visible.flatMap((row, at) => {
            const index = first + at;
            if (isGap(row)) {
              return (
                <div key={index} role="row" class="row gap" aria-rowindex={index + 2}>
                  <span role="gridcell">⚠ {describeGap(row)}</span>
                </div>
              );
            }
            const own = row === selected ? events : [];
            return [
              <NavigationRow
                key={index}
                navigation={row}
                index={index}
                selected={row === selected}
                open={own.length > 0}
                onPick={() => pick(index)}
              />,
              ...own.map((event, number) => <EventRow key={`event ${number}`} event={event} start={row.start} />),
            ];
          })}
        </div>
      </div>
      {rows.length === 0 && <Nothing />}
    </section>
  );
}
