import { VALUE_DEPTH, VALUE_SIZE } from "../../../session/limits.ts";
import type { PlainObject, Tagged, Value } from "../../../session/values/value.ts";
import { Error, String, append, apply, getOwnPropertyDescriptor, getPrototypeOf, isArray, keys } from "../builtins.ts";
import { readProperty, readText } from "../read-property.ts";
import { describeError } from "./text.ts";

const { Map, Set, Date, RegExp, Blob, ArrayBuffer, Uint8Array, Number, btoa } = globalThis;
const { get: mapGet, set: mapSet, forEach: mapForEach } = Map.prototype;
const { forEach: setForEach } = Set.prototype;
const { toISOString, getTime } = Date.prototype;
const { isView } = ArrayBuffer;
const { isFinite, isNaN } = Number;
const { fromCharCode } = String;
const boxes = [Number.prototype, String.prototype, Boolean.prototype, BigInt.prototype];
const objectPrototype = Object.prototype;

type Key = string | number;
/** Where an object stands in the encoded value: up to three keys below its parent. */
type Place = { parent: Place; a: Key; b?: Key; c?: Key } | undefined;

/** What is left of the size limit. Values that share one are bounded together. */
export interface Budget {
  left: number;
  /** Set when a part is met that the browser would refuse to store. */
  uncloneable?: boolean;
}

/** Adds up what has been read for the next event, so that its size is known without writing it out. */
export const meter = { size: 0 };

const STOP = {};

function pathTo(place: Place): Key[] {
  if (!place) return [];
  const path = pathTo(place.parent);
  append(path, place.a);
  if (place.b !== undefined) append(path, place.b);
  if (place.c !== undefined) append(path, place.c);
  return path;
}

function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192)
    binary += apply(fromCharCode, undefined, bytes.subarray(at, at + 8192)) as string;
  return btoa(binary);
}

/**
 * Encodes any value. It is written by hand because no library gives all of: time bounded by the limit, none of the
 * page's getters run, and no use of built-ins that the page may have replaced.
 */
export function encodeValue(root: unknown, budget: Budget = { left: VALUE_SIZE }): Value {
  const seen = new Map<object, { place: Place }>();
  const cut = (): Tagged => ({ $: "cut", limit: "size" });

  function opaque(kind: string, uncloneable: boolean): Tagged {
    budget.uncloneable ||= uncloneable;
    budget.left -= kind.length;
    return { $: "opaque", kind };
  }

  function property(owner: object, key: Key, place: Place, depth: number): Value {
    const descriptor = getOwnPropertyDescriptor(owner, key);
    return descriptor?.get ? opaque("getter", false) : encode(descriptor?.value, place, depth);
  }

  function encodeObject(object: object, parent: Place, depth: number): Value {
    const names = keys(object);
    const tagged = !!(getOwnPropertyDescriptor(object, "$") ?? getOwnPropertyDescriptor(object, "__proto__"));
    const plain: PlainObject = {};
    const entries: [string, Value][] = [];
    for (let at = 0, full = false; at < names.length && !full; at++) {
      let name = names[at] as string;
      full = (budget.left -= name.length + 3) < 0;
      if (full) name = "…";
      const place = tagged ? { parent, a: "entries", b: at, c: 1 } : { parent, a: name };
      const item = full ? cut() : property(object, name, place, depth);
      if (tagged) append(entries, [name, item]);
      else plain[name] = item;
    }
    return tagged ? { $: "object", entries } : plain;
  }

  /** `forEach` cannot be told to stop, but unlike an iterator it needs nothing that the page can replace. */
  function each<Item>(
    forEach: (...args: never[]) => void,
    collection: object,
    item: (at: number, value: unknown, key: unknown) => Item,
  ): Item[] {
    const items: Item[] = [];
    const visit = (value: unknown, key: unknown): void => {
      const full = budget.left < 0;
      append(items, item(items.length, value, key));
      if (full) throw STOP;
    };
    try {
      apply(forEach, collection, [visit]);
    } catch (error) {
      if (error !== STOP) throw error;
    }
    return items;
  }

  function encodeInstance(object: object, prototype: object, parent: Place, depth: number): Value {
    if (object instanceof Map) {
      const entries = each(mapForEach, object, (b, value, key): [Value, Value] => [
        encode(key, { parent, a: "entries", b, c: 0 }, depth),
        encode(value, { parent, a: "entries", b, c: 1 }, depth),
      ]);
      return { $: "map", entries };
    }
    if (object instanceof Set) {
      return {
        $: "set",
        items: each(setForEach, object, (b, value) => encode(value, { parent, a: "items", b }, depth)),
      };
    }
    budget.left -= 8;
    if (object instanceof Date) {
      return { $: "date", text: isNaN(apply(getTime, object, [])) ? "Invalid Date" : apply(toISOString, object, []) };
    }
    if (object instanceof RegExp) {
      return (budget.left -= object.source.length) < 0
        ? cut()
        : { $: "regexp", source: object.source, flags: object.flags };
    }
    if (object instanceof Blob)
      return { $: "blob", size: object.size, mime: object.type, name: (object as Partial<File>).name };
    if (object instanceof Error) {
      const info = describeError(object);
      budget.left -= info.message.length + (info.stack?.length ?? 0);
      const cause =
        getOwnPropertyDescriptor(object, "cause") && property(object, "cause", { parent, a: "cause" }, depth);
      return { $: "error", ...info, cause };
    }
    const kind = readText(readProperty(prototype, "constructor"), "name") ?? "Object";
    if (object instanceof ArrayBuffer || isView(object)) {
      if (object.byteLength > budget.left) return cut();
      budget.left -= object.byteLength;
      const bytes = isView(object)
        ? new Uint8Array(object.buffer, object.byteOffset, object.byteLength)
        : new Uint8Array(object);
      return { $: "bytes", kind, base64: toBase64(bytes) };
    }
    for (let at = 0; at < boxes.length; at++) {
      if (prototype === boxes[at]) return { $: "boxed", value: encode(object.valueOf(), undefined, depth) };
    }
    // Platform objects carry a tag. An instance of the app's own class does not, and is cloned as a plain object.
    if (readText(prototype, Symbol.toStringTag) === undefined) return encodeObject(object, parent, depth);
    return opaque(
      kind,
      object instanceof EventTarget || /^(Promise|Weak|URL|FormData|Response|Request)|Event$/.test(kind),
    );
  }

  function encode(value: unknown, place: Place, depth: number): Value {
    if (budget.left-- < 0) return cut();
    switch (typeof value) {
      case "string": {
        const fits = value.length <= budget.left;
        const result: Value = fits
          ? value
          : { $: "cut", limit: "size", head: value.slice(0, budget.left > 10_000 ? 10_000 : 100) };
        budget.left -= fits ? value.length + 1 : 10_000;
        return result;
      }
      case "number":
        budget.left -= `${value}`.length;
        if (value === 0 && 1 / value < 0) return { $: "number", text: "-0" };
        return isFinite(value) ? value : { $: "number", text: `${value}` };
      case "bigint": {
        const text = `${value}`;
        return (budget.left -= text.length) < 0 ? cut() : { $: "bigint", text };
      }
      case "boolean":
        budget.left -= 3;
        return value;
      case "undefined":
        budget.left -= 3;
        return { $: "undefined" };
      case "function":
      case "symbol":
        return opaque(typeof value, true);
      case "object":
    }
    if (!value) return null;
    const object = value as object;
    const earlier = apply(mapGet, seen, [object]) as { place: Place } | undefined;
    if (earlier) {
      const path = pathTo(earlier.place);
      for (let at = 0; at < path.length; at++) budget.left -= `${path[at]}`.length + 1;
      return { $: "ref", path };
    }
    if (depth >= VALUE_DEPTH) return { $: "cut", limit: "depth" };
    apply(mapSet, seen, [object, { place }]);
    budget.left--;

    try {
      if (isArray(object)) {
        const items: Value[] = [];
        for (let at = 0, full = false; at < object.length && !full; at++) {
          full = budget.left < 0;
          items[at] = property(object, at, { parent: place, a: at }, depth + 1);
        }
        return items;
      }
      const prototype = getPrototypeOf(object);
      if (!prototype || prototype === objectPrototype) return encodeObject(object, place, depth + 1);
      return encodeInstance(object, prototype, place, depth + 1);
    } catch {
      return opaque("unreadable object", false);
    }
  }

  const { left } = budget;
  const encoded = encode(root, undefined, 0);
  meter.size += left - budget.left;
  return encoded;
}

/** For a state that has to be read first, which can itself fail. */
export function encodeRead(read: () => unknown, budget?: Budget): Value | undefined {
  try {
    const value = read();
    // Most often there is none, and the encoder takes a moment to set up.
    return value === null ? null : encodeValue(value, budget);
  } catch {
    return undefined;
  }
}
