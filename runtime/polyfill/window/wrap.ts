type Method<Self> = (this: Self, ...args: never[]) => unknown;

/** Replaces a method, and keeps its name and length. `around` gets the receiver, the arguments and the original call. */
export function wrapMethod<Self extends object, Name extends keyof Self & string>(
  owner: Self,
  name: Name,
  around: (self: Self, args: unknown[], original: () => unknown) => unknown,
): void {
  const original = owner[name] as Method<Self>;
  const wrapper = {
    [name](this: Self, ...args: never[]): unknown {
      return around(this, args, () => original.apply(this, args));
    },
  }[name]!;
  owner[name] = Object.defineProperty(wrapper, "length", { value: original?.length }) as Self[Name];
}

/** Replaces the getter or the setter of an attribute. */
export function wrapAccessor<Self extends object>(
  owner: Self,
  name: keyof Self & string,
  kind: "get" | "set",
  around: (self: Self, args: unknown[], original: () => unknown) => unknown,
): void {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name);
  if (!descriptor?.[kind]) return;
  wrapMethod(descriptor as Self & PropertyDescriptor, kind, around);
  Object.defineProperty(owner, name, descriptor);
}
