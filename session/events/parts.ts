import * as v from "valibot";
import { isValue } from "../values/is-value.ts";
import type { Value } from "../values/value.ts";

/** Its input is left `unknown`: valibot cannot work out the type of a default for a recursive one. */
export const value: v.GenericSchema<unknown, Value> = v.custom<Value>(
  (input) => isValue(input),
  "Invalid type: Expected an encoded value",
);
export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const navigationType = v.picklist(["push", "replace", "reload", "traverse"]);

/** What Navscope itself can do to a page. */
export const action = v.picklist(["goTo", "rollBack", "replay", "back", "forward", "reload", "navigate", "editState"]);

export const entry = v.object({
  key: v.string(),
  id: v.string(),
  /** Null where a referrer policy hides it. */
  url: v.nullable(v.string()),
  /** `getState()`. Absent if it was not read; `{ "$": "undefined" }` if there is none. */
  state: v.optional(value),
  /** Its items in `history.stateStorage`, if the page has that proposed API. */
  stateStorage: v.optional(value),
  /** In a list of entries: it shares the document that listed it. */
  sameDocument: v.optional(v.literal(true)),
});

/** Enough to find an element again, and to name it to a person. */
export const element = v.object({
  /** CSS, with ` >>> ` where it enters a shadow root. */
  selector: v.string(),
  tag: v.string(),
  role: v.optional(v.string()),
  /** Its label or text. */
  name: v.optional(v.string()),
  /** Its role and name are not enough to find it. */
  vague: v.optional(v.literal(true)),
  /** Its name is its text, which markup such as an icon may make differ from its accessible name. */
  byText: v.optional(v.literal(true)),
  testId: v.optional(v.string()),
  href: v.optional(v.string()),
});

export const errorInfo = v.object({ name: v.string(), message: v.string(), stack: v.optional(v.string()) });

export const formField = v.object({
  name: v.string(),
  value: v.optional(v.string()),
  /** Why the value was not recorded. */
  omitted: v.optional(v.picklist(["secret", "file", "unread"])),
});

/** A frame's history as its document sees it. */
export const snapshot = {
  url: v.string(),
  /** `disabled`: the API is there but off, as in an opaque origin or an initial about:blank. */
  api: v.picklist(["native", "polyfill", "disabled", "missing"]),
  /** The parts that the polyfill has added to a native API which lacked them, such as `precommitHandler`. */
  filled: v.optional(v.array(v.string())),
  /** The frame's index among its parent's frames, from the top down; -1 inside a shadow root. */
  path: v.array(v.number()),
  name: v.optional(v.string()),
  entries: v.array(entry),
  /** Of the current entry, or -1. */
  index: v.number(),
  historyState: v.optional(value),
  historyLength: count,
};

/** `navigation.activation` */
export const activation = v.object({ navigationType, from: v.optional(entry) });

/** What was running. */
const task = {
  /** The `seq` of the input event that was being dispatched. */
  during: v.optional(count),
  /** The timer that had fired. Of a timer that another one set, `setAt` is when the first of them was set. */
  timer: v.optional(v.object({ setAt: v.number(), delay: v.number(), firedAt: v.number() })),
};

/**
 * A moment before a navigation at which the app may have been calling its router, which writes history only later.
 * `named`: the destination's URL was being parsed. `setsTimer`: the timer was set whose callback then navigated.
 */
export const caller = v.object({
  stack: v.string(),
  named: v.optional(v.literal(true)),
  setsTimer: v.optional(v.literal(true)),
  ...task,
});

/** Who made a call or started a navigation. */
export const origin = {
  stack: v.optional(v.string()),
  ...task,
  /** Where the stack has modules that were made with `eval`: the scripts that have loaded since the last such list. */
  scripts: v.optional(v.array(v.string())),
  /** Set when Navscope did it. */
  by: v.optional(action),
};

export type Action = v.InferOutput<typeof action>;
export type NavigationKind = v.InferOutput<typeof navigationType>;
export type EntryInfo = v.InferOutput<typeof entry>;
export type ElementInfo = v.InferOutput<typeof element>;
export type ErrorInfo = v.InferOutput<typeof errorInfo>;
export type Caller = v.InferOutput<typeof caller>;
export type Task = Pick<Caller, "during" | "timer">;
export type FormField = v.InferOutput<typeof formField>;
export type Snapshot = v.InferOutput<v.ObjectSchema<typeof snapshot, undefined>>;
export type Origin = v.InferOutput<v.ObjectSchema<typeof origin, undefined>>;
