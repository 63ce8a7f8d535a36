/** Where the `navscope` global keeps the functions that the recorder wraps, as they were before it did. */
export const UNRECORDED = Symbol.for("navscope.unrecorded");

export type Unrecorded = Pick<typeof globalThis, "setTimeout" | "clearTimeout" | "fetch" | "URL">;

export function takeUnrecorded(): Unrecorded {
  const { setTimeout, clearTimeout, fetch, URL } = globalThis;
  return { setTimeout, clearTimeout, fetch, URL };
}
