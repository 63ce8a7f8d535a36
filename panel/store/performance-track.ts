import { TOP_FRAME } from "../../session/events/top-frame.ts";
import type { Navigation } from "../../session/history.ts";
import { describeNavigation } from "../../session/status.ts";
import type { Store } from "./store.ts";

/** By then a navigation's stack has been source-mapped, as a rule. */
const DELAY_MS = 300;
/** Of a flood, only the latest are drawn. */
const AT_ONCE = 50;

/** Draws each navigation of the page that is showing in a track of Chrome's Performance panel. */
export function drawPerformanceTrack(store: Store): void {
  const { connection, markTimeline } = store.shell;
  const drawn = new WeakSet<Navigation>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function draw(): void {
    timer = undefined;
    const { navigations, frames } = store.recording.model;
    const { doc } = frames.get(TOP_FRAME) ?? {};
    const due = navigations
      .slice(-AT_ONCE)
      .filter(
        (one) => one.outcome !== "pending" && !one.bookkeeping && !drawn.has(one) && one.events.at(-1)?.doc === doc,
      );
    for (const navigation of due) drawn.add(navigation);
    const spans = due.map((one) => ({
      label: describeNavigation(one, store.stacks.live.known.resolve),
      start: one.start,
      end: one.end ?? one.commit ?? one.start,
    }));
    if (spans.length > 0) markTimeline?.(spans);
  }

  if (markTimeline) connection?.subscribe(() => void (timer ??= setTimeout(draw, DELAY_MS)));
}
