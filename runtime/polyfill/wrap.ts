/** Replaces a method, and keeps its name and length. `around` gets the original call, the arguments and the receiver. */
export function wrap<Self extends object>(
  owner: Self,
  name: keyof Self & string,
  around: (original: () => unknown, args: unknown[], self: Self) => unknown,
): void {
  const original = owner[name] as (this: Self, ...args: unknown[]) => unknown;
  const wrapper = {
    [name](this: Self, ...args: unknown[]): unknown {
      return around(() => original.apply(this, args), args, this);
    },
  }[name]!;
  owner[name] = Object.defineProperty(wrapper, "length", { value: original.length }) as Self[typeof name];
}

/** The same for a getter. */
export function wrapGetter<Self extends object>(
  owner: Self,
  name: string,
  around: (original: () => unknown, args: unknown[], self: Self) => unknown,
): void {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name)!;
  wrap(descriptor as Self & PropertyDescriptor, "get", around);
  Object.defineProperty(owner, name, descriptor);
}

/** Adds methods and accessors as the platform does: enumerable and configurable. */
export function addMembers<Self extends object>(owner: Self, members: object & ThisType<Self>): void {
  Object.defineProperties(owner, Object.getOwnPropertyDescriptors(members));
}

/** Listens ahead of the page's own listeners, for each of the types. */
export function listen<Heard extends Event>(
  target: EventTarget,
  types: string,
  listener: (event: Heard) => unknown,
): void {
  for (const type of types.split(" ")) target.addEventListener(type, listener as EventListener, true);
}

/** The result of something that may fail and need not be reported, or undefined. */
export function unlessItThrows<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
