import type { Signal } from "@preact/signals";
import type { JSX } from "preact";

const [LEAST, MOST, STEP] = [10, 70, 3];

interface Props {
  label: string;
  /** The pane's share of the parent, in percent. */
  share: Signal<number>;
  /** Whether panes stand side by side. */
  across: boolean;
  /** Whether the pane comes after the splitter. */
  after?: boolean;
}

export function Splitter({ label, share, across, after }: Props): JSX.Element {
  const set = (value: number): void => void (share.value = Math.round(Math.max(LEAST, Math.min(MOST, value))));

  function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    const handle = currentTarget as HTMLElement;
    const box = handle.parentElement?.getBoundingClientRect();
    if (!box || !handle.hasPointerCapture(pointerId)) return;
    const before = 100 * (across ? (clientX - box.left) / box.width : (clientY - box.top) / box.height);
    set(after ? 100 - before : before);
  }

  function nudge(event: KeyboardEvent): void {
    const way = /Right|Down/.test(event.key) ? 1 : /Left|Up/.test(event.key) ? -1 : 0;
    if (way) set(share.value + way * (after ? -STEP : STEP));
  }

  return (
    <div
      class="splitter"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={across ? "vertical" : "horizontal"}
      aria-valuenow={share.value}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={drag}
      onKeyDown={nudge}
    />
  );
}
