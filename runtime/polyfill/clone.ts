import type { Serialized } from "./model.ts";
import { stateFromText, stateToText } from "./state-text.ts";

/** Jest's jsdom has no `structuredClone`. */
export function clone(value: unknown): unknown {
  // Most writes have no state, and the call is slow.
  if (value == null) return value;
  return typeof structuredClone === "function" ? structuredClone(value) : stateFromText(stateToText(value));
}

export function serialize(value: unknown): Serialized {
  const snapshot = clone(value);
  return () => clone(snapshot);
}
