import type { JSX } from "preact";
import { useStore } from "../store/store.ts";
import { percentOf, ticks, type Span } from "./time-scale.ts";

/** Labels for a time axis, counted from the first navigation. */
export function Ticks({ span, count }: { span: Span; count: number }): JSX.Element {
  const origin = useStore().model.navigations[0]?.start ?? 0;
  return (
    <>
      {ticks(span, origin, count).map(
        ({ time, label }) =>
          percentOf(time, span) < 88 && (
            <span key={time} class="tick" aria-hidden="true" style={{ left: `${percentOf(time, span)}%` }}>
              {label}
            </span>
          ),
      )}
    </>
  );
}
