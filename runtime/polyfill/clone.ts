import type { Serialized } from "./model.ts";
import { stateFromText, stateToText } from "./state-text.ts";
import { domError } from "./webidl.ts";

function checkCloneable(value: unknown): void {
  if (typeof value === "function" || typeof value === "symbol")
    throw domError("DataCloneError", `This ${typeof value} could not be cloned`);
}

/** Jest's jsdom has no `structuredClone`. */
export function clone(value: unknown): unknown {
  // Most writes have no state, and the call is slow.
  if (value == null) return value;
  return typeof structuredClone === "function"
    ? structuredClone(value)
    : stateFromText(stateToText(value, checkCloneable));
}

export function serialize(value: unknown): Serialized {
  const snapshot = clone(value);
  return () => clone(snapshot);
}
