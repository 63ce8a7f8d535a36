import type { Hub } from "./hub.ts";

/** Where the `navscope` global keeps its hub. */
export const HUB = Symbol.for("navscope.hub");

/** Throws for a window of another origin. */
export const hubOf = (frame: Window): Hub | undefined =>
  Reflect.get(Object(Reflect.get(frame, "navscope")) as object, HUB) as Hub | undefined;
