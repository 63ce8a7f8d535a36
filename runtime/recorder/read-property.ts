import { Error, apply, getOwnPropertyDescriptor, getPrototypeOf } from "./builtins.ts";

const getterOf = (owner: object, key: string): unknown => getOwnPropertyDescriptor(owner, key)?.get;

let stackGetter = getterOf(Error.prototype, "stack");
/** In Chromium each error has its own. To make one as the script starts would add milliseconds to every page load. */
const nativeStack = (): unknown => (stackGetter ??= getterOf(new Error(), "stack"));
const { toString } = Function.prototype;
/** Of a DOMException, or of Firefox's own kind of exception. A proxy or a bound function shows no name. */
const NATIVE_TEXT = /^function (get )?(name|message)\(\) \{\s+\[native code\]/;

/** Reads a property of the page's object without running any getter of the page's. */
export function readProperty(target: unknown, key: PropertyKey): unknown {
  if ((typeof target !== "object" && typeof target !== "function") || !target) return undefined;
  for (let owner: object | null = target; owner; owner = getPrototypeOf(owner)) {
    const descriptor = getOwnPropertyDescriptor(owner, key);
    if (!descriptor) continue;
    const { get } = descriptor;
    if (!get) return descriptor.value;
    return (key === "stack" && get === nativeStack()) || NATIVE_TEXT.test(apply(toString, get, []))
      ? apply(get, target, [])
      : undefined;
  }
  return undefined;
}

export function readText(target: unknown, key: PropertyKey): string | undefined {
  const value = readProperty(target, key);
  return typeof value === "string" ? value : undefined;
}
