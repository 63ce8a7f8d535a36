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

type State = v.InferOutput<typeof schema>;

const isEmpty = ({ cuts, pending, hotReloadAt }: State): boolean => cuts.length === 0 && !pending && !hotReloadAt;
const write = guard((state: State) =>
  isEmpty(state) ? sessionStorage.removeItem(KEY) : sessionStorage.setItem(KEY, JSON.stringify(state)),
);

/**
 * A page that Firefox restores from the back/forward cache has sessionStorage as it left it. So a page that goes leaves
 * a copy in localStorage for the next one, which knows it by the key of that page's entry.
 */
const leaveCopy = guard((state: State) =>
  isEmpty(state)
    ? undefined
    : localStorage.setItem(KEY, JSON.stringify({ ...state, from: navigation.currentEntry?.key })),
);
const takeCopy = guard(() => {
  const { from, ...state } = v.parse(
    v.object({ ...schema.entries, from: v.string() }),
    JSON.parse(localStorage.getItem(KEY) ?? ""),
  );
  localStorage.removeItem(KEY);
  return navigation.entries().some(({ key }) => key === from) ? state : undefined;
});
const read = guard(() => takeCopy() ?? v.parse(schema, JSON.parse(sessionStorage.getItem(KEY) ?? '{"cuts":[]}')));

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
  const current = (): State => ({
    cuts: store.recording.cuts.value,
    pending: store.pending.value,
    hotReloadAt: store.hotReloadAt.value,
  });
  effect(() => {
    const state = current();
    if (isShowing) write(state);
  });
  addEventListener("navscope:hot-reload", () => (store.hotReloadAt.value = Date.now()));
  addEventListener("pagehide", () => {
    isShowing = false;
    leaveCopy(current());
    store.abandonActions();
    // Back may restore this page from the cache during another action, of which this would seem to be the result.
    store.notice.value = undefined;
  });
  addEventListener("pageshow", ({ persisted }) => persisted && void pastEvents().then(takeOver));
}
