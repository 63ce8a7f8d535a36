// The parts of https://webidl.spec.whatwg.org/ that pages can observe.

let pendingSlots: object | undefined;

/** Makes an instance of an interface that pages cannot construct. */
export function create<Instance>(Interface: new () => Instance, slots: object): Instance {
  pendingSlots = slots;
  return new Interface();
}

/** The slots given to `create`. A page's own `new` finds none. */
export function takeSlots<Slots>(): Slots {
  const slots = pendingSlots;
  pendingSlots = undefined;
  if (!slots) throw new TypeError("Illegal constructor");
  return slots as Slots;
}

/** Defines a writable, configurable property, whatever setters the prototypes have. */
export function defineValue(owner: object, name: PropertyKey, value: unknown, enumerable?: boolean): void {
  Object.defineProperty(owner, name, { configurable: true, enumerable, value, writable: true });
}

export function domError(name: string, message: string): DOMException {
  return new DOMException(message, name);
}

export function invalidState(message: string): DOMException {
  return domError("InvalidStateError", message);
}

export function check(condition: unknown, name: string): asserts condition {
  if (!condition) throw new TypeError(`Invalid ${name}`);
}

/** Converts a required string argument. `count` is the caller's `arguments.length`. */
export function toText(value: unknown, count: number, name: string): string {
  check(count, name);
  return `${value as string}`;
}

export function toDictionary<Options extends object>(value: Options | null | undefined): Partial<Options> {
  check(value == null || Object(value) === value, "options");
  return value ?? {};
}

export function toEnum<Value extends string>(value: Value | undefined, name: string, all: Value[]): Value | undefined {
  check(value === undefined || all.includes(value), name);
  return value;
}

/** https://html.spec.whatwg.org/multipage/webappapis.html#event-handler-idl-attributes */
function defineEventHandler(prototype: object, type: string): void {
  const handlers = new WeakMap<EventTarget, ((event: Event) => unknown) | null>();
  function listener(this: EventTarget, event: Event): void {
    if (handlers.get(this)?.call?.(this, event) === false) event.preventDefault();
  }
  Object.defineProperty(prototype, `on${type}`, {
    configurable: true,
    get(this: EventTarget) {
      return handlers.get(this) ?? null;
    },
    set(this: EventTarget, value: () => unknown) {
      const isObject = Object(value) === value;
      handlers.set(this, isObject ? value : null);
      this[isObject ? "addEventListener" : "removeEventListener"](type, listener);
    },
  });
}

/** Gives a class the shape of a platform interface: a name that survives minifying, enumerable members, `on…`. */
export function shapeInterface(Interface: { prototype: object }, name: string, ...eventTypes: string[]): void {
  const { prototype } = Interface;
  for (const type of eventTypes) defineEventHandler(prototype, type);
  for (const key of Object.getOwnPropertyNames(prototype)) {
    Object.defineProperty(prototype, key, { enumerable: key !== "constructor" });
  }
  Object.defineProperty(Interface, "name", { value: name });
  Object.defineProperty(prototype, Symbol.toStringTag, { configurable: true, value: name });
}

/** Invokes callbacks that return promises: what one throws becomes a rejection. */
export function invokeAll<Callback>(
  callbacks: Callback[],
  invoke: (callback: Callback) => unknown,
): Promise<unknown>[] {
  return callbacks.map((callback) => {
    try {
      return Promise.resolve(invoke(callback));
    } catch (error) {
      return Promise.reject(error);
    }
  });
}

/** https://webidl.spec.whatwg.org/#wait-for-all, which is one microtask quicker than `Promise.all`. */
export function waitForAll(promises: Promise<unknown>[], succeed: () => void, fail: (reason: unknown) => void): void {
  if (!promises.length) promises = [Promise.resolve()];
  let left = promises.length;
  for (const promise of promises) promise.then(() => --left || succeed(), fail);
}
