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
