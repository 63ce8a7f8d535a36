import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatDuration } from "../../session/model/describe.ts";
import { formatClock } from "../controls/format-clock.ts";
import { useStore } from "../store/store.ts";
import type { Tick } from "./ticks.ts";
import { countBefore, pan, zoomIn, zoomOut } from "./time-range.ts";
import type { Span, TimeScale } from "./time-scale.ts";

const DRAG_PIXELS = 4;

/** A click selects a moment, a drag a time range, and the wheel zooms. */
export function Axis({ scale, ticks, whole }: { scale: TimeScale; ticks: Tick[]; whole: Span }): JSX.Element {
  const { model, range, moment } = useStore();
  const { navigations } = model;
  const [drag, setDrag] = useState<{ from: number; to?: number }>();
  const dragged: Span | undefined =
    drag?.to === undefined ? undefined : [Math.min(drag.from, drag.to), Math.max(drag.from, drag.to)];
  const passed = moment.value === undefined ? navigations.length : countBefore(navigations, moment.value);

  const xOf = ({ currentTarget, clientX }: MouseEvent): number =>
    Math.max(0, Math.min(scale.width, clientX - (currentTarget as Element).getBoundingClientRect().left));

  function onKeyDown(event: KeyboardEvent): void {
    const way = event.key === "ArrowRight" ? 1 : event.key === "ArrowLeft" ? -1 : 0;
    if (way && event.shiftKey && range.value) {
      range.value = pan(range.value, way, whole);
    } else if (way) {
      // To just before the next navigation begins, when this one has done all that it will.
      const next = navigations[Math.max(1, passed + way)];
      moment.value = next && next.start - 0.005;
    } else if (event.key === "End") {
      moment.value = undefined;
    } else return;
    event.preventDefault();
  }

  function onPointerUp(): void {
    const [from = 0, to = 0] = dragged?.map((x) => scale.timeAt(x)) ?? [];
    if (to > from) range.value = [from, to];
    else if (drag) moment.value = scale.timeAt(drag.from);
    setDrag(undefined);
  }

  function onWheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.deltaY < 0) range.value = zoomIn(scale, 0.8, xOf(event));
    else if (event.deltaY > 0 && range.value) range.value = zoomOut(range.value, 1.25, model, whole);
  }

  return (
    <div
      class="axis"
      role="slider"
      tabIndex={0}
      aria-label="Moment"
      aria-valuemin={0}
      aria-valuemax={navigations.length}
      aria-valuenow={passed}
      aria-valuetext={moment.value === undefined ? "Latest" : formatClock(moment.value)}
      title="Click to see the entries at that moment. Drag to filter, and scroll to zoom."
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag({ from: xOf(event) });
      }}
      onPointerMove={(event) =>
        drag && Math.abs(xOf(event) - drag.from) > DRAG_PIXELS && setDrag({ ...drag, to: xOf(event) })
      }
      onPointerUp={onPointerUp}
      onPointerCancel={() => setDrag(undefined)}
      onWheel={onWheel}
    >
      {dragged && <span class="window" style={{ left: `${dragged[0]}px`, width: `${dragged[1] - dragged[0]}px` }} />}
      {ticks.map(({ x, label }, at) => (
        <span key={at} class={label ? "tick labelled" : "tick"} style={{ left: `${x}px` }}>
          {label}
        </span>
      ))}
      {scale.stretches.map(({ to, left, right }, at) => {
        const next = scale.stretches[at + 1];
        return [
          <span key={`busy ${at}`} class="stretch" style={{ left: `${left}px`, width: `${right - left}px` }} />,
          next && (
            <span
              key={`fold ${at}`}
              class="fold"
              title={`${formatDuration(next.from - to)} folded away`}
              style={{ left: `${right}px`, width: `${next.left - right}px` }}
            />
          ),
        ];
      })}
      <Moment scale={scale} />
    </div>
  );
}

/** The line at the past moment whose entries are on show. */
export function Moment({ scale }: { scale: TimeScale }): JSX.Element | null {
  const time = useStore().moment.value;
  return time !== undefined && scale.has(time) ? (
    <span class="moment" style={{ left: `${scale.xOf(time)}px` }} />
  ) : null;
}
