// Structured state as text. What JSON has stays as it is; the rest becomes [tag, ...parts].

type Node = string | number | boolean | null | [tag: string, ...parts: unknown[]];

/** The constructors that stored text may name. */
const CONSTRUCTORS = /^(Object|Map|Set|Date|RegExp|DataView|DOMException|\w*Array|\w*Error)$/;

/** An object's constructor and arguments, then the keys and values to put into the result. */
function takeApart(value: object, tag: string): [string, unknown[], [unknown, unknown][]?] {
  if (tag === "Object") return [tag, [], Object.entries(value)];
  if (Array.isArray(value)) return [tag, [value.length], Object.entries(value)];
  if (value instanceof Map || value instanceof Set) return [tag, [], [...value.entries()]];
  if (value instanceof RegExp) return [tag, [value.source, value.flags]];
  if (value instanceof DOMException) return [tag, [value.message, value.name]];
  if (value instanceof Error) {
    return [value.name, [value.message, "cause" in value ? { cause: value.cause } : {}], [["stack", value.stack]]];
  }
  if (ArrayBuffer.isView(value)) {
    return [tag, [value.buffer, value.byteOffset, (value as Uint8Array).length ?? value.byteLength]];
  }
  const primitive: unknown = value.valueOf();
  // A Blob, a CryptoKey and their like cannot be read at once. They come back as undefined.
  return primitive === value ? ["", []] : [tag === "Date" ? tag : "Object", [primitive]];
}

export function stateToText(state: unknown): string {
  const seen = new Map<unknown, number>();
  function encode(value: unknown): Node {
    if (value === undefined) return [""];
    if (typeof value === "bigint") return ["bigint", `${value}`];
    if (Object.is(value, -0)) return ["number", "-0"];
    if (typeof value === "number" && !isFinite(value)) return ["number", `${value}`];
    if (typeof value !== "object" || !value) return value as Node;
    if (seen.has(value)) return ["seen", seen.get(value)];
    const index = seen.size;
    seen.set(value, index);
    const tag = Object.prototype.toString.call(value).slice(8, -1);
    if (tag === "ArrayBuffer") {
      const bytes = Array.from(new Uint8Array(value as ArrayBuffer), (byte) => String.fromCharCode(byte));
      return [tag, index, btoa(bytes.join(""))];
    }
    const [name, args, pairs = []] = takeApart(value, tag);
    return [name, index, args.map(encode), ...pairs.flat().map(encode)];
  }
  return JSON.stringify(encode(state));
}

export function stateFromText(text: string): unknown {
  const seen: unknown[] = [];
  function decode(node: unknown): unknown {
    if (!Array.isArray(node)) return node;
    const [tag, index, args, ...pairs] = node as [string, number, unknown[] & string, ...unknown[]];
    if (tag === "bigint") return BigInt(index);
    if (tag === "number") return Number(index);
    if (tag === "seen") return seen[index];
    if (tag === "ArrayBuffer") return (seen[index] = Uint8Array.from(atob(args), (char) => char.charCodeAt(0)).buffer);
    if (!CONSTRUCTORS.test(tag)) return;
    const Constructor = Reflect.get(globalThis, tag) as new (...args: unknown[]) => object;
    const result = (seen[index] = new Constructor(...args.map(decode)));
    for (let at = 0; at < pairs.length; at += 2) {
      const key = decode(pairs[at]);
      const value = decode(pairs[at + 1]);
      if (result instanceof Map) result.set(key, value);
      else if (result instanceof Set) result.add(key);
      else {
        // Assigning would let a key named __proto__ change the prototype.
        const enumerable = !(result instanceof Error);
        Object.defineProperty(result, key as string, { value, enumerable, writable: true, configurable: true });
      }
    }
    return result;
  }
  return decode(JSON.parse(text));
}
