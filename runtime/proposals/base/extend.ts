/** The window's `navigation`, the browser's or the polyfill's. */
export function requireNavigation(): Navigation {
  const found = globalThis.navigation as Partial<Navigation> | undefined;
  if (typeof found?.traverseTo !== "function")
    throw new TypeError("The proposed APIs need the Navigation API. Install navscope/polyfill first.");
  return found as Navigation;
}

/** Adds methods and accessors as the platform does: enumerable and configurable. */
export function addMembers<Self extends object>(owner: Self, members: object & ThisType<Self>): void {
  Object.defineProperties(owner, Object.getOwnPropertyDescriptors(members));
}

type Around<Self> = (self: Self, args: unknown[], original: (...args: unknown[]) => unknown) => unknown;

function wrapped<Self>(original: (...args: unknown[]) => unknown, around: Around<Self>): typeof original {
  return new Proxy(original, {
    apply: (_, self: Self, args: unknown[]) => around(self, args, (...given) => original.apply(self, given)),
  });
}

export function wrapMethod<Self extends object>(owner: Self, name: keyof Self & string, around: Around<Self>): void {
  const value = wrapped(owner[name] as () => unknown, around);
  Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

/** Does nothing where the engine lacks the attribute. */
export function wrapAccessor<Self extends object>(
  owner: Self,
  name: string,
  kind: "get" | "set",
  around: Around<Self>,
): void {
  const original = Object.getOwnPropertyDescriptor(owner, name)?.[kind] as (() => unknown) | undefined;
  if (original) Object.defineProperty(owner, name, { [kind]: wrapped(original, around) });
}

/** Defines `on<type>`. `targetOf` gives the event target of an object that is not one itself. */
export function addEventHandler(
  prototype: object,
  type: string,
  targetOf = (owner: object): EventTarget => owner as EventTarget,
): void {
  const slots = new WeakMap<object, { handler: unknown }>();
  Object.defineProperty(prototype, `on${type}`, {
    enumerable: true,
    configurable: true,
    get(this: object) {
      return slots.get(this)?.handler ?? null;
    },
    set(this: object, value: unknown) {
      const slot = slots.get(this) ?? { handler: null };
      slot.handler = typeof value === "function" ? value : null;
      if (slots.has(this)) return;
      slots.set(this, slot);
      targetOf(this).addEventListener(type, (event) => {
        if (typeof slot.handler === "function" && slot.handler.call(this, event) === false) event.preventDefault();
      });
    },
  });
}

export const invalidState = (message: string): DOMException => new DOMException(message, "InvalidStateError");

/** Tells Navscope's recorder, if one listens, of what no standard event shows. */
export function tellRecorder(type: string, key: string, count?: number): void {
  navigation.dispatchEvent(new CustomEvent("navscope:proposal", { detail: { type, key, count } }));
}
