import type { EntryInfo, Snapshot } from "../../../session/events/parts.ts";
import type { EventBody, EventOf } from "../../../session/events/schema.ts";
import { SNAPSHOT_ENTRIES, VALUE_SIZE } from "../../../session/limits.ts";
import type { Value } from "../../../session/values/value.ts";
import { append } from "../builtins.ts";
import { encodeRead, type Budget } from "./value.ts";
import { readState } from "./state.ts";
import { clip, recordableUrl } from "./text.ts";

/** A page can declare its own `navigation`, `history` or `parent`. */
const { history, performance, top } = globalThis;
const parentOf = Object.getOwnPropertyDescriptor(globalThis, "parent")?.get;

/** Only a label: the recorder treats both alike. A script's functions show their source. */
const isNative = (navigation: Navigation): boolean =>
  !(Symbol.for("navscope.host") in navigation) &&
  /\[native code\]/.test(Function.prototype.toString.call(navigation.entries));

const FILLED = Symbol.for("navscope.filled");
const FILLABLE = ["precommitHandler", "transition.committed", "transition.to"];

/** The page can put anything there, so only the known names are passed on. */
function readFilled(navigation: Navigation | undefined): string[] | undefined {
  const filled = navigation && FILLED in navigation ? navigation[FILLED] : undefined;
  return Array.isArray(filled) ? FILLABLE.filter((name) => filled.includes(name)) : undefined;
}

const STATE_STORAGE = Symbol.for("navscope.stateStorage");

/** An entry's `history.stateStorage`, where `navscope/proposals` has added that. */
export const readStateStorage = (entry: object, budget?: Budget): EntryInfo["stateStorage"] =>
  STATE_STORAGE in entry ? encodeRead(() => entry[STATE_STORAGE], budget) : undefined;

/** With a budget its state is read too, unless it is `known` or the budget is spent. */
export function describeEntry(entry: NavigationHistoryEntry, budget?: Budget, known?: Value): EntryInfo {
  const { key, id, url } = entry;
  const state = known ?? (budget && budget.left > 0 ? readState(entry, budget) : undefined);
  return {
    key,
    id,
    url: url === null ? null : recordableUrl(url),
    state,
    stateStorage: budget && readStateStorage(entry, budget),
  };
}

export const readHistoryState = (): Snapshot["historyState"] => encodeRead(() => history.state);
export const historyLength = (): number => history.length;

function framePath(frame: Window): number[] {
  if (frame === top) return [];
  const parent = (frame === window && parentOf ? parentOf.call(window) : frame.parent) as Window | null;
  if (!parent || parent === frame) return [];
  let index = parent.length - 1;
  while (index >= 0 && parent[index] !== frame) index--;
  const path = framePath(parent);
  append(path, index);
  return path;
}

export function takeSnapshot(navigation: Navigation | undefined, withState: boolean): Snapshot {
  const current = navigation?.currentEntry;
  const all = navigation?.entries() ?? [];
  const first = Math.max(0, Math.min(all.length - SNAPSHOT_ENTRIES, current?.index ?? 0));
  const others = withState ? { left: VALUE_SIZE } : undefined;
  const entries: EntryInfo[] = [];
  for (let at = first; at < all.length && entries.length < SNAPSHOT_ENTRIES; at++) {
    const entry = all[at] as NavigationHistoryEntry;
    const info = describeEntry(entry, withState && entry === current ? { left: VALUE_SIZE } : others);
    if (entry.sameDocument) info.sameDocument = true;
    append(entries, info);
  }
  return {
    url: recordableUrl(location.href),
    api: !navigation ? "missing" : !current ? "disabled" : isNative(navigation) ? "native" : "polyfill",
    filled: readFilled(navigation),
    path: framePath(window),
    name: window !== top && window.name ? clip(window.name, 200) : undefined,
    entries,
    index: current ? current.index - first : -1,
    historyState: withState ? readHistoryState() : undefined,
    historyLength: history.length,
  };
}

export function describeActivation(navigation: Navigation | undefined): EventOf<"document">["activation"] {
  const activation = navigation?.activation;
  if (!activation) return undefined;
  return {
    navigationType: activation.navigationType,
    from: activation.from ? describeEntry(activation.from) : undefined,
  };
}

interface NotRestored {
  reasons?: { reason: string }[] | null;
  children?: NotRestored[] | null;
}

function collectReasons({ reasons, children }: NotRestored, all: string[]): string[] {
  for (let at = 0; reasons?.[at]; at++) append(all, reasons[at]?.reason);
  for (let at = 0; children?.[at]; at++) collectReasons(children[at] as NotRestored, all);
  return all;
}

export function describeDocument(navigation: Navigation | undefined, withState: boolean): EventBody {
  const timing = performance.getEntriesByType("navigation")[0] as PerformanceNavigationTiming | undefined;
  const notRestored = (timing as { notRestoredReasons?: NotRestored | null } | undefined)?.notRestoredReasons;
  return {
    type: "document",
    ...takeSnapshot(navigation, withState),
    startTime: performance.timeOrigin,
    loadType: timing?.type ?? "navigate",
    activation: describeActivation(navigation),
    referrer: recordableUrl(document.referrer) || undefined,
    status: timing?.responseStatus || undefined,
    redirects: timing?.redirectCount || undefined,
    notRestoredReasons: notRestored ? collectReasons(notRestored, []) : undefined,
  };
}
