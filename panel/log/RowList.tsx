import type { ComponentChildren, HTMLAttributes, JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { describeGap } from "../../session/model/describe.ts";
import { isGap, type Navigation, type Row } from "../../session/history.ts";
import { Empty } from "../controls/Empty.tsx";
import { moveByKey } from "../controls/list-keys.ts";
import { useSize } from "../controls/use-size.ts";
import { useStore } from "../store/store.ts";
import { EventRow } from "./EventRow.tsx";

const HEIGHTS = { event: 19, header: 22 };
const OVERSCAN = 4;
const EVENTS_LISTED = 100;

/** With fixed heights any offset is one multiplication. A virtual list library would keep a measurement for each row. */
export interface Layout {
  /** A class for the list. */
  name: string;
  rowHeight: number;
  /** Whether the header takes up room. */
  header: boolean;
}

export interface RowProps {
  navigation: Navigation;
  index: number;
  selected: boolean;
  /** Undefined in a list whose rows do not open. */
  open: boolean | undefined;
  onPick(): void;
}

export function rowAttributes({ navigation, index, selected, open, onPick }: RowProps): HTMLAttributes<HTMLDivElement> {
  const { bookkeeping, rolledBack, cause } = navigation;
  const classes = [
    "row navigation",
    selected && "selected",
    bookkeeping && "minor",
    rolledBack && "undone",
    cause.kind === "navscope" && "ours",
  ];
  return {
    role: "row",
    id: `row-${index}`,
    class: classes.filter(Boolean).join(" "),
    "aria-rowindex": index + 2,
    "aria-level": 1,
    "aria-selected": selected,
    "aria-expanded": open,
    onClick: onPick,
  };
}

/** The rows that are in sight, and the width that they have. */
export interface Sight {
  rows: readonly Row[];
  width: number;
}

export interface Drawing {
  renderRow(props: RowProps): JSX.Element;
  /** These do not scroll, and their height must not depend on the rows in sight. */
  above?: ComponentChildren;
  below?: ComponentChildren;
  style?: Record<string, string>;
}

interface Props {
  label: string;
  layout(width: number): Layout;
  header: ComponentChildren;
  /** Whether the selected row opens into its events. */
  opens?: boolean;
  draw(sight: Sight): Drawing;
}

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

/** The rows that pass the filters. Only those in sight are in the DOM. */
export function RowList({ label, layout, header, opens, draw }: Props): JSX.Element {
  const store = useStore();
  const { rows, selectedNavigation: selected } = store;
  const scroller = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(scroller);
  const [scrollTop, setScrollTop] = useState(0);
  const [closed, setClosed] = useState<Row>();
  /** Whether the list follows new rows. */
  const following = useRef(!selected);
  const lastIndex = useRef(-1);

  const { name, rowHeight, header: headed } = layout(width);
  const view = height - (headed ? HEIGHTS.header : 0);
  const selectedIndex = useMemo(
    () => (!selected ? -1 : rows[lastIndex.current] === selected ? lastIndex.current : rows.lastIndexOf(selected)),
    [rows, selected],
  );
  const events =
    opens && selected && selectedIndex >= 0 && closed !== selected ? selected.events.slice(0, EVENTS_LISTED) : [];
  const extra = events.length * HEIGHTS.event;
  const offsetOf = (index: number): number => index * rowHeight + (index > selectedIndex ? extra : 0);
  const indexAt = (y: number): number =>
    Math.floor((y > offsetOf(selectedIndex) ? Math.max(offsetOf(selectedIndex), y - extra) : y) / rowHeight);
  const total = offsetOf(rows.length);
  const top = following.current ? Math.max(0, total - view) : Math.min(scrollTop, Math.max(0, total - view));
  const first = Math.max(0, indexAt(top) - OVERSCAN);
  const visible = rows.slice(first, Math.max(first, indexAt(top + view) + 1 + OVERSCAN));
  const inSight = rows.slice(Math.max(0, indexAt(top)), indexAt(top + Math.max(1, view) - 1) + 1);
  const { renderRow, above, below, style } = draw({ rows: inSight, width });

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

  const moment = store.moment.value;
  useLayoutEffect(() => {
    const index = moment === undefined ? -1 : rows.findLastIndex((row) => !isGap(row) && row.start <= moment);
    const y = Math.min(offsetOf(index), Math.max(top, offsetOf(index) + rowHeight - view));
    if (index < 0 || y === top || inSight.includes(rows[index] as Row)) return;
    following.current = false;
    scrollTo(y);
  }, [moment]);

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
    <section class="log pane" aria-label={label} style={style}>
      {above}
      <div
        ref={scroller}
        class={`scroll grid ${name}`}
        role="treegrid"
        aria-label={label}
        aria-rowcount={rows.length + 1}
        aria-activedescendant={
          selectedIndex >= first && selectedIndex < first + visible.length ? `row-${selectedIndex}` : undefined
        }
        tabIndex={0}
        style={{ "--row": `${rowHeight}px`, "--event": `${HEIGHTS.event}px`, "--header": `${HEIGHTS.header}px` }}
        onScroll={onScroll}
        onKeyDown={onKeyDown}
      >
        <div role="row" class={headed ? "row header" : "row header unseen"} aria-rowindex={1}>
          {header}
        </div>
        <div role="rowgroup" style={{ height: `${total}px`, paddingTop: `${offsetOf(first)}px` }}>
          {visible.flatMap((row, at) => {
            const index = first + at;
            if (isGap(row)) {
              return (
                <div key={index} role="row" class="row gap" aria-rowindex={index + 2}>
                  <span role="gridcell" class="clip" title={describeGap(row)}>
                    ⚠ {describeGap(row)}
                  </span>
                </div>
              );
            }
            const own = row === selected ? events : [];
            return [
              renderRow({
                navigation: row,
                index,
                selected: row === selected,
                open: opens && own.length > 0,
                onPick: () => pick(index),
              }),
              ...own.map((event, number) => <EventRow key={`event ${number}`} event={event} start={row.start} />),
            ];
          })}
        </div>
      </div>
      {rows.length === 0 && <Nothing />}
      {below}
    </section>
  );
}
