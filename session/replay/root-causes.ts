import { planRepeat } from "../actions/plan-repeat.ts";
import type { UserInput } from "../events/schema.ts";
import { TOP_FRAME } from "../events/top-frame.ts";
import type { Navigation } from "../history.ts";
import { cameFromOutside, outermostFrame } from "../stacks/outside.ts";
import { isWebUrl } from "../urls.ts";
import type { StepAction } from "./step.ts";

/** One call from the console can make the app navigate twice, as when its router redirects at once. */
function continuesCall({ navigate, cause: { stack = "" } }: Navigation, previous: Navigation | undefined): boolean {
  const earlier = previous?.bookkeeping ? undefined : previous?.cause.stack;
  if (!navigate?.sameTask || !stack.includes("://") || stack === earlier) return false;
  return outermostFrame(stack) === outermostFrame(earlier);
}

/** Whether something other than the app began it, and no input that is replayed stands for it. */
export function isRootCause(
  navigation: Navigation,
  previous: Navigation | undefined,
  replayed: ReadonlySet<UserInput>,
): boolean {
  const { cause, navigate, bookkeeping } = navigation;
  const { input, kind, stack } = cause;
  if (bookkeeping) return false;
  const direct = input && replayed.has(input) && (navigate?.during === input.seq || input.type === "submit");
  if (!direct && cameFromOutside(stack)) return !continuesCall(navigation, previous);
  if (input) return !replayed.has(input);
  return kind !== "script" && kind !== "load";
}

/** How to make a navigation with no element to use. `delta` is for a traversal. */
export function actOf(navigation: Navigation, delta: number | undefined): StepAction | undefined {
  const { type, url, cause, frame } = navigation;
  if (type === "traverse") return delta ? { kind: "traverse", delta } : undefined;
  if (frame === TOP_FRAME && cause.kind === "browser") {
    if (type === "reload") return { kind: "reload" };
    return isWebUrl(url) ? { kind: "visit", url, replace: type === "replace" } : undefined;
  }
  const plan = planRepeat(navigation);
  if ("impossible" in plan || plan.command.kind !== "replay") return undefined;
  const { command } = plan;
  if ("kind" in command.again) return { kind: "repeat", command };
  if (!isWebUrl(command.again.place.url)) return undefined;
  const classic = cause.call?.startsWith("history.") ?? false;
  const silent = classic && cameFromOutside(cause.stack) && !cause.stack?.includes("://");
  // Setting `location.hash`, or following a link to a fragment, is a navigation that the browser announces itself.
  const via = classic || cause.kind === "navscope" ? command.again.via : "navigation";
  return { kind: "repeat", command: { ...command, again: { ...command.again, via, silent } } };
}
