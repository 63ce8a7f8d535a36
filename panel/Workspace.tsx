import type { ComponentChildren, JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { Splitter } from "./controls/Splitter.tsx";
import { useSize } from "./controls/use-size.ts";
import { Details } from "./details/Details.tsx";
import { Entries } from "./entries/Entries.tsx";
import { useStore } from "./store/store.ts";

const SIDE_BY_SIDE_WIDTH = 860;

/** A view between the entry lists and the details of what is selected: in a column, or in a row if there is room. */
export function Workspace({
  children,
  entries = true,
}: {
  children: ComponentChildren;
  entries?: boolean;
}): JSX.Element {
  const store = useStore();
  const root = useRef<HTMLDivElement>(null);
  const across = useSize(root).width >= SIDE_BY_SIDE_WIDTH;
  const shares = useMemo(() => {
    const layout = across ? "across" : "down";
    return {
      entries: store.preference<number>(`entries-${layout}`, across ? 22 : 24),
      details: store.preference<number>(`details-${layout}`, across ? 27 : 36),
    };
  }, [store, across]);

  return (
    <div
      ref={root}
      class={`workspace ${across ? "across" : "down"}`}
      style={{ "--entries": `${shares.entries.value}%`, "--details": `${shares.details.value}%` }}
    >
      {entries && <Entries />}
      {entries && <Splitter label="Size of the entry list" share={shares.entries} across={across} />}
      <div class="middle">{children}</div>
      {store.selection.value && <Splitter label="Size of the details" share={shares.details} across={across} after />}
      <Details />
    </div>
  );
}
