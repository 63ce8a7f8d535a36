/**
 * A structured-clonable value as JSON. What JSON can hold stays as it is; the rest is an object tagged with `$`.
 */
export type Value = null | boolean | number | string | Value[] | PlainObject | Tagged;

export interface PlainObject {
  [key: string]: Value;
}

export type Tagged =
  | { $: "undefined" }
  | { $: "number"; text: string }
  | { $: "bigint"; text: string }
  | { $: "date"; text: string }
  | { $: "regexp"; source: string; flags: string }
  | { $: "boxed"; value: Value }
  | { $: "map"; entries: [Value, Value][] }
  | { $: "set"; items: Value[] }
  /** An object with a key that a plain one cannot carry: `$` or `__proto__`. */
  | { $: "object"; entries: [string, Value][] }
  | { $: "bytes"; kind: string; base64: string }
  | { $: "error"; name: string; message: string; stack?: string; cause?: Value }
  | { $: "blob"; size: number; mime: string; name?: string }
  /** An object met before, in a cycle or not: the keys that lead to it from the root of the encoded value. */
  | { $: "ref"; path: (string | number)[] }
  /** Something that can only be named, such as a function, a getter or an element. */
  | { $: "opaque"; kind: string }
  /** Where a limit was hit. `head` is the start of a string that was too long. */
  | { $: "cut"; limit: "size" | "depth"; head?: string };

export function isTagged(value: Value | undefined): value is Tagged {
  return typeof value === "object" && value !== null && "$" in value;
}

export function asPlainObject(value: Value | undefined): PlainObject | undefined {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !isTagged(value) ? value : undefined;
}

/** Whether any tagged part of the value passes the test. */
export function containsTagged(value: Value | undefined, test: (part: Tagged) => boolean): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (isTagged(value) && test(value)) return true;
  return (Object.values(value) as Value[]).some((part) => containsTagged(part, test));
}

export const isCut = (value: Value | undefined): boolean => containsTagged(value, (part) => part.$ === "cut");

/** Deep equality, whatever the order of an object's keys. */
export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || Array.isArray(a) !== Array.isArray(b)) return false;
  const [left, right] = [a as PlainObject, b as PlainObject];
  const keys = Object.keys(left);
  return (
    keys.length === Object.keys(right).length &&
    keys.every((key) => Object.hasOwn(right, key) && sameValue(left[key], right[key]))
  );
}

/** False for null, undefined and what was not recorded. */
export const hasContent = (value: Value | undefined): boolean =>
  value != null && !(isTagged(value) && value.$ === "undefined");
