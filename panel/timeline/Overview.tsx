import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatClock } from "../controls/format-clock.ts";
import { useStore } from "../store/store.ts";
import { Ticks } from "./Ticks.tsx";
import { countBefore, percentOf, within, zoom, type Span } from "./time-scale.ts";

const BINS = 200;
const DRAG_PIXELS = 4;

/** The whole session at a glance. A click selects a moment, a drag a time range, and the wheel zooms. */
export function Overview({ whole }: { whole: Span }): JSX.Element {
  const { model, range, moment } = useStore();
  const { navigations } = model;
  const [drag, setDrag] = useState<{ x: number; from: number; to?: number }>();
  const length = whole[1] - whole[0];

  const edges = Array.from({ length: BINS + 1 }, (_, at) => countBefore(navigations, whole[0] + (length * at) / BINS));
  const counts = edges.slice(1).map((edge, at) => edge - (edges[at] ?? 0));
  const most = Math.max(3, ...counts);
  const bars = counts.map((count, at) => (count > 0 ? `M${at} 100h1v${-30 - (70 * count) / most}h-1z` : "")).join("");

  function timeAt({ currentTarget, clientX }: MouseEvent): number {
    const { left, width } = (currentTarget as Element).getBoundingClientRect();
    return whole[0] + length * Math.max(0, Math.min(1, (clientX - left) / width));
  }
  const dragged: Span | undefined =
    drag?.to === undefined ? undefined : [Math.min(drag.from, drag.to), Math.max(drag.from, drag.to)];
  const shown = dragged ?? range.value;

  function onKeyDown(event: KeyboardEvent): void {
    const way = event.key === "ArrowRight" ? 1 : event.key === "ArrowLeft" ? -1 : 0;
    if (way && event.shiftKey && shown) {
      range.value = within(shown[0] + (way * (shown[1] - shown[0])) / 4, shown[1] - shown[0], whole);
    } else if (way) {
      // To just before the next navigation begins, when this one has done all that it will.
      const passed = moment.value === undefined ? navigations.length : countBefore(navigations, moment.value);
      const next = navigations[Math.max(1, passed + way)];
      moment.value = next && next.start - 0.005;
    } else if (event.key === "End") {
      moment.value = undefined;
    } else return;
    event.preventDefault();
  }

  return (
    <div
      class="overview"
      role="slider"
      tabIndex={0}
      aria-label="Moment"
      aria-valuenow={Math.round(percentOf(moment.value ?? whole[1], whole))}
      aria-valuetext={moment.value === undefined ? "Latest" : formatClock(moment.value)}
      title="Click to see the entries at that moment. Drag to filter, and scroll to zoom."
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag({ x: event.clientX, from: timeAt(event) });
      }}
      onPointerMove={(event) =>
        drag && Math.abs(event.clientX - drag.x) > DRAG_PIXELS && setDrag({ ...drag, to: timeAt(event) })
      }
      onPointerUp={() => {
        if (dragged && dragged[1] > dragged[0]) range.value = dragged;
        else if (drag) moment.value = drag.from;
        setDrag(undefined);
      }}
      onPointerCancel={() => setDrag(undefined)}
      onWheel={(event) => {
        event.preventDefault();
        range.value = zoom(range.value ?? whole, event.deltaY > 0 ? 1.25 : 0.8, timeAt(event), whole);
      }}
    >
      {shown && (
        <span
          class="window"
          style={{ left: `${percentOf(shown[0], whole)}%`, right: `${100 - percentOf(shown[1], whole)}%` }}
        />
      )}
      <Ticks span={whole} count={6} />
      <svg viewBox={`0 0 ${BINS} 100`} preserveAspectRatio="none" aria-hidden="true">
        <path d={bars} />
      </svg>
      {moment.value !== undefined && <span class="moment" style={{ left: `${percentOf(moment.value, whole)}%` }} />}
    </div>
  );
}
