import { isTagged, type PlainObject, type Tagged, type Value } from "./value.ts";

const VIEW = /^((Big)?(Int|Uint|Float)\d+(Clamped)?Array|DataView)$/;
const errorTypes = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];

function decodeBytes(kind: string, base64: string): object {
  const { buffer } = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const view: unknown = VIEW.test(kind) && Reflect.get(globalThis, kind);
  return typeof view === "function" ? (Reflect.construct(view, [buffer]) as object) : buffer;
}

/** Rebuilds the value that was recorded. Throws, naming the part, if some of it was not recorded whole. */
export function decodeValue(root: Value | undefined): unknown {
  const decoded = new Map<object, unknown>();
  const remember = <T>(node: object, result: T): T => (decoded.set(node, result), result);

  function fill<T extends object>(target: T, entries: [string, Value][]): T {
    for (const [key, item] of entries) {
      Object.defineProperty(target, key, { value: decode(item), enumerable: true, writable: true, configurable: true });
    }
    return target;
  }

  function decodeTagged(node: Tagged): unknown {
    switch (node.$) {
      case "undefined":
        return undefined;
      case "number":
        return Number(node.text);
      case "bigint":
        return BigInt(node.text);
      case "date":
        return new Date(node.text);
      case "regexp":
        return new RegExp(node.source, node.flags);
      case "boxed":
        return Object(decode(node.value));
      case "bytes":
        return decodeBytes(node.kind, node.base64);
      case "object":
        return fill(remember(node, {}), node.entries);
      case "map": {
        const map = remember(node, new Map());
        for (const [key, item] of node.entries) map.set(decode(key), decode(item));
        return map;
      }
      case "set": {
        const set = remember(node, new Set());
        for (const item of node.items) set.add(decode(item));
        return set;
      }
      case "error": {
        const error = remember(node, new (errorTypes.find(({ name }) => name === node.name) ?? Error)(node.message));
        if (node.stack !== undefined) error.stack = node.stack;
        if (node.cause !== undefined) {
          Object.defineProperty(error, "cause", { value: decode(node.cause), writable: true, configurable: true });
        }
        return error;
      }
      case "ref": {
        let target = root;
        for (const key of node.path) {
          target = target && Object.hasOwn(target as object, key) ? (target as PlainObject)[key] : undefined;
        }
        if (!target || (isTagged(target) && target.$ === "ref")) throw new Error("it has a broken reference");
        return decode(target);
      }
      case "blob":
        throw new Error("it holds a Blob, whose contents are not recorded");
      case "opaque":
        throw new Error(`it holds something that cannot be rebuilt (${node.kind})`);
      case "cut":
        throw new Error(`it is past the ${node.limit} limit of a recorded value`);
    }
  }

  function decode(node: Value | undefined): unknown {
    if (typeof node !== "object" || node === null) return node;
    if (decoded.has(node)) return decoded.get(node);
    if (isTagged(node)) return remember(node, decodeTagged(node));
    return fill(remember(node, Array.isArray(node) ? [] : {}), Object.entries(node));
  }

  return decode(root);
}
