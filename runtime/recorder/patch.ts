import { Proxy, apply, defineProperty, deleteProperty, getOwnPropertyDescriptor } from "./builtins.ts";

export type AnyFunction = (...args: unknown[]) => unknown;

const originals = new WeakMap<object, object>();
const { get, set } = WeakMap.prototype;

/** Gives a property another value with the same attributes, and returns the way to put the old one back. */
export function substitute(owner: object, name: string, value: unknown): () => void {
  const descriptor = getOwnPropertyDescriptor(owner, name);
  defineProperty(owner, name, { value, writable: true, configurable: true, enumerable: !!descriptor?.enumerable });
  return () => {
    // If a library has wrapped ours since, ours stays in its chain and passes calls through.
    if (getOwnPropertyDescriptor(owner, name)?.value !== value) return;
    if (descriptor) defineProperty(owner, name, descriptor);
    else deleteProperty(owner, name);
  };
}

function proxyOf(original: AnyFunction, traps: ProxyHandler<AnyFunction>): AnyFunction {
  // With no prototype, so that nothing which the page adds to every object is taken for a trap.
  const proxy = new Proxy(original, { __proto__: null, ...traps } as typeof traps);
  apply(set, originals, [proxy, original]);
  return proxy;
}

/** Puts a proxy in a function's place, which keeps its name, length and properties. Returns the way to undo that. */
export function patch(owner: object | undefined, name: string, traps: ProxyHandler<AnyFunction>): () => void {
  const original: unknown = owner && (owner as Record<string, unknown>)[name];
  if (!owner || typeof original !== "function") return () => {};
  return substitute(owner, name, proxyOf(original as AnyFunction, traps));
}

/** The same for a property's setter. */
export function patchSetter(owner: object, name: string, traps: ProxyHandler<AnyFunction>): () => void {
  const descriptor = getOwnPropertyDescriptor(owner, name);
  if (!descriptor?.set) return () => {};
  const proxy = proxyOf(descriptor.set as AnyFunction, traps);
  defineProperty(owner, name, { ...descriptor, set: proxy });
  return () => {
    if (getOwnPropertyDescriptor(owner, name)?.set === proxy) defineProperty(owner, name, descriptor);
  };
}

/** A proxy's own source text has no name in it, by which a page could tell. */
export function hidePatches(): () => void {
  const unwrap = (value: unknown): unknown => {
    const original: unknown = apply(get, originals, [value]);
    return original ? unwrap(original) : value;
  };
  return patch(Function.prototype, "toString", { apply: (target, self, args) => apply(target, unwrap(self), args) });
}
