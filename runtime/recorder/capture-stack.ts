import { STACK_FRAMES } from "../../session/limits.ts";
import { Error } from "./builtins.ts";
import { clip } from "./describe/text.ts";

type AnyFunction = (...args: never[]) => unknown;

const engine = Error as { stackTraceLimit?: unknown; prepareStackTrace?: unknown };
const captureStackTrace = Error.captureStackTrace as ((holder: object, above: AnyFunction) => void) | undefined;

/** A stack that has been taken but not yet written out, which is the costly part. */
export interface RawStack {
  stack?: unknown;
}

/** Takes the stack of whoever called `callee`, which must be running. */
export function takeStack(callee: AnyFunction, frames = STACK_FRAMES): RawStack {
  const { stackTraceLimit } = engine;
  const limited = typeof stackTraceLimit === "number";
  if (limited) engine.stackTraceLimit = frames;
  const holder = captureStackTrace ? {} : new Error();
  captureStackTrace?.(holder, callee);
  if (limited) engine.stackTraceLimit = stackTraceLimit;
  return holder;
}

export function formatStack(holder: RawStack): string | undefined {
  // The page's own formatter must not run for a stack of ours.
  const { prepareStackTrace } = engine;
  if (prepareStackTrace) engine.prepareStackTrace = undefined;
  const { stack } = holder;
  if (prepareStackTrace) engine.prepareStackTrace = prepareStackTrace;
  return typeof stack === "string" ? clip(stack.replace(/^Error\n?/, "")) || undefined : undefined;
}
