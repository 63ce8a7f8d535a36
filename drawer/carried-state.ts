import { effect } from "@preact/signals";
import * as v from "valibot";
import { resumeAction } from "../panel/store/actions.ts";
import type { Store } from "../panel/store/store.ts";
import { guard } from "../runtime/recorder/builtins.ts";
import type { SessionEvent } from "../session/events/schema.ts";

/** It is in sessionStorage only once there is something to carry. */
const KEY = "navscope:panel";

const schema = v.object({
  cuts: v.array(v.object({ kind: v.picklist(["clear", "pause", "resume"]), after: v.number() })),
  hotReloadAt: v.optional(v.number()),
  pending: v.optional(
    v.object({
      title: v.string(),
      endsAt: v.optional(v.array(v.string())),
      downTo: v.optional(v.string()),
      note: v.optional(v.string()),
    }),
  ),
});

const read = guard(() => v.parse(schema, JSON.parse(sessionStorage.getItem(KEY) ?? '{"cuts":[]}')));
const write = guard((state: v.InferOutput<typeof schema>) =>
  state.cuts.length > 0 || state.pending || state.hotReloadAt
    ? sessionStorage.setItem(KEY, JSON.stringify(state))
    : sessionStorage.removeItem(KEY),
);

/**
 * A drawer ends with its document. This hands the next one what the user has cleared and paused, and the action that is
 * under way. `pastEvents` gives the tab's whole log.
 */
export function carryAcrossLoads(
  store: Store,
  pastEvents: () => Promise<readonly SessionEvent[]>,
  past: readonly SessionEvent[],
): void {
  let isShowing = true;

  function takeOver(events: readonly SessionEvent[]): void {
    const { cuts = [], pending, hotReloadAt } = read() ?? {};
    store.restart(events, cuts);
    store.hotReloadAt.value = hotReloadAt;
    isShowing = true;
    store.pending.value = pending;
    if (pending) void resumeAction(store, pending);
  }

  if (window !== top) return store.receive(past);
  takeOver(past);
  effect(() => {
    const state = {
      cuts: store.recording.cuts.value,
      pending: store.pending.value,
      hotReloadAt: store.hotReloadAt.value,
    };
    if (isShowing) write(state);
  });
  addEventListener("navscope:hot-reload", () => (store.hotReloadAt.value = Date.now()));
  addEventListener("pagehide", () => {
    isShowing = false;
    store.abandonActions();
  });
  addEventListener("pageshow", ({ persisted }) => persisted && void pastEvents().then(takeOver));
}
