import { VALUE_DEPTH, VALUE_SIZE } from "../../../session/limits.ts";
import type { Value } from "../../../session/values/value.ts";
import { apply, getPrototypeOf, isArray, keys, min } from "../builtins.ts";
import { encodeValue, meter, type Budget } from "./value.ts";

const { Set } = globalThis;
const { add, has } = Set.prototype;
const objectPrototype = Object.prototype;
/** Larger states are left to the encoder, so that a failed look costs little. */
const QUICK_SIZE = VALUE_SIZE / 20;

/** Roughly the length of a value's JSON, if it is small and JSON holds all of it. Otherwise infinity. */
function plainSize(value: unknown, seen: Set<object>, depth: number, room: number): number {
  if (typeof value === "string") return value.length + 2;
  if (typeof value === "number") return value - value === 0 && (value !== 0 || 1 / value > 0) ? 6 : Infinity;
  if (typeof value === "boolean" || value === null) return 4;
  if (typeof value !== "object" || depth >= VALUE_DEPTH || apply(has, seen, [value])) return Infinity;
  apply(add, seen, [value]);
  let size = 2;
  if (isArray(value)) {
    for (let at = 0; at < value.length && size <= room; at++)
      size += plainSize(value[at], seen, depth + 1, room - size);
    return size;
  }
  if (getPrototypeOf(value) !== objectPrototype) return Infinity;
  const names = keys(value);
  for (let at = 0; at < names.length && size <= room; at++) {
    const name = names[at] as string;
    if (name === "$" || name === "__proto__") return Infinity;
    size += name.length + 3 + plainSize((value as Record<string, unknown>)[name], seen, depth + 1, room - size);
  }
  return size;
}

/** `getState()` gives a copy that nobody else holds and that has no getters. Most often it is its own encoding. */
export function readState(owner: { getState(): unknown }, budget: Budget = { left: VALUE_SIZE }): Value | undefined {
  try {
    const state = owner.getState();
    const room = min(budget.left, QUICK_SIZE);
    const size = plainSize(state, new Set(), 0, room);
    if (size > room) return encodeValue(state, budget);
    budget.left -= size;
    meter.size += size;
    return state as Value;
  } catch {
    return undefined;
  }
}
