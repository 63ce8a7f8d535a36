import { defineValue } from "./webidl.ts";

// Structured state as text. What JSON has stays as it is. An object becomes [index, constructor, arguments, ...keys
// and values], one seen before just [index], and a primitive that JSON lacks [type, text].

/** The constructors that stored text may name. A Blob and its like cannot be read at once, and come back undefined. */
const CONSTRUCTORS = /^(Object|Map|Set|Date|RegExp|DataView|\w*Array(Buffer)?|\w*Error)$/;

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** An object's constructor and arguments, then the keys and values to put into the result. */
function takeApart(value: object): [string, unknown[], Iterable<unknown[]>?] {
  const tag = tagOf(value);
  const parts = value as RegExp & Error & Uint8Array;
  if (tag === "Object") return [tag, [], Object.entries(value)];
  if (tag === "Array") return [tag, [parts.length], Object.entries(value)];
  if (tag === "Map" || tag === "Set") return [tag, [], parts.entries()];
  if (tag === "RegExp") return [tag, [parts.source, parts.flags]];
  if (tag === "Error") return [parts.name, [parts.message]];
  if (tag === "ArrayBuffer") return [tag, [new Uint8Array(parts).join()]];
  if (parts.buffer) return [tag, [parts.buffer, parts.byteOffset, parts.length ?? parts.byteLength]];
  // A Date, or a boxed primitive.
  return [tag === "Date" || value.valueOf() === value ? tag : "Object", [value.valueOf()]];
}

/** `inspect` sees each value, and may throw. */
export function stateToText(state: unknown, inspect?: (value: unknown) => void): string {
  const seen = new Map<unknown, number>();
  function encode(value: unknown): unknown {
    if (seen.has(value)) return [seen.get(value)];
    inspect?.(value);
    if (Object(value) === value) {
      const [name, args, pairs = []] = takeApart(value as object);
      const index = seen.size;
      seen.set(value, index);
      return [index, name, args.map(encode), ...[...pairs].flat().map(encode)];
    }
    if (Object.is(value, -0)) return ["number", "-0"];
    const inJson = value === null || Number.isFinite(value) || /string|boolean/.test(typeof value);
    return inJson ? value : [typeof value, `${value as string}`];
  }
  return JSON.stringify(encode(state));
}

export function stateFromText(text: string): unknown {
  const seen: unknown[] = [];
  function decode(node: unknown): unknown {
    if (!Array.isArray(node)) return node;
    const [index, name, args, ...pairs] = node as [number | string, string, unknown[], ...unknown[]];
    if (index === "bigint") return BigInt(name);
    if (index === "number") return +name;
    if (!CONSTRUCTORS.test(name)) return seen[index as number];
    const result = (seen[index as number] =
      name === "ArrayBuffer"
        ? new Uint8Array(JSON.parse(`[${args[0] as string}]`) as number[]).buffer
        : new (globalThis[name as "Array"] as new (...args: unknown[]) => object)(...args.map(decode)));
    for (let at = 0; at < pairs.length;) {
      const key = decode(pairs[at++]);
      const value = decode(pairs[at++]);
      if (result instanceof Map) result.set(key, value);
      else if (result instanceof Set) result.add(key);
      // Assigning would let a key named __proto__ change the prototype.
      else defineValue(result, key as string, value, true);
    }
    return result;
  }
  return decode(JSON.parse(text));
}
