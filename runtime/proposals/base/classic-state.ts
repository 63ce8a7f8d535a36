import { currentKey, EntryStore, onEviction } from "./entry-store.ts";

type Lookup = (key: string) => unknown;
let lookup: Lookup | undefined;

/** Whether it comes back from JSON as it is. */
function isJson(value: unknown): boolean {
  try {
    JSON.stringify(value, function (this: Record<string, unknown>, key, part: unknown) {
      const own = this[key];
      const plain = own === null || Array.isArray(own) || Object.getPrototypeOf(own) === Object.prototype;
      if (!plain && typeof own !== "string" && typeof own !== "boolean" && !Number.isFinite(own)) throw new TypeError();
      return part;
    });
    return true;
  } catch {
    return false;
  }
}

function remember(): Lookup {
  const seen = new Map<string, unknown>();
  const store = new EntryStore("state", (stored): stored is unknown => stored !== undefined);
  const note = (): void => void seen.set(currentKey(), history.state);
  note();
  navigation.addEventListener("currententrychange", note, true);
  onEviction((key) => seen.delete(key));
  addEventListener("pagehide", () => {
    for (const [key, state] of seen) store.set(key, state !== null && isJson(state) ? state : undefined);
  });
  return (key) => (key === currentKey() ? history.state : seen.has(key) ? seen.get(key) : store.get(key));
}

/** The `history.state` of an entry. A browser shows only the current one's, so the rest are remembered. */
export const watchClassicState = (): Lookup => (lookup ??= remember());

export const entryOf = (key: string): NavigationHistoryEntry | undefined =>
  navigation.entries().find((entry) => entry.key === key);
