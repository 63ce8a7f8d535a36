import type { EventOf } from "../events/schema.ts";
import type { Navigation } from "../history.ts";
import { originOf } from "../urls.ts";
import { isOwn } from "./support/presence.ts";
import type { Reported, Rule } from "./support/rule.ts";

/** Safari allows 100 writes in 10 s, Chromium 200 and Firefox 1000. */
const WRITES = 80;
const WINDOW_MS = 10_000;
/** A write can vanish for other reasons, as in a page that is unloading. A throttle needs at least this many before. */
const THROTTLE_WRITES = 40;
const THROTTLE_MESSAGE = /more than \d+ times|too many calls/i;

/** A write from the stack that made most of them, which need not be that of the last. */
function busiestCaller(writes: Navigation[]): Navigation | undefined {
  const counts = new Map<string | undefined, number>();
  for (const { cause } of writes) counts.set(cause.stack, (counts.get(cause.stack) ?? 0) + 1);
  const [stack] = Array.from(counts).reduce((most, other) => (other[1] > most[1] ? other : most));
  return writes.findLast(({ cause }) => cause.stack === stack);
}

export const historyFlood: Rule = {
  id: "history-flood",
  summary: "The page writes to history faster than browsers allow",
  severity: "warning",
  fix: "Debounce the writes, and skip those that change nothing. Keep fast-changing values in memory until the user pauses.",
  callRank: 6,
  variants: {
    fast: {
      message: ({ count }) =>
        `The page wrote to history ${count} times within 10 s; at 100 Safari throws, and navigation stops working.`,
    },
    refused: {
      message: () =>
        "The browser refused history writes because there were too many, so the URL and Back no longer match the page.",
      severity: "error",
    },
  },
  expects: ({ navigations }) => ({
    title: "the page writes to history at a rate that browsers allow",
    kind: "few-writes",
    since: navigations[0],
  }),
  watch(report) {
    /** The latest writes within the window. */
    let writes: Navigation[] = [];
    let origin: string | undefined;
    let polyfilled = false;
    let flood: Reported | undefined;
    let throttle: Reported | undefined;

    function isThrottled({ outcome, error, url }: EventOf<"callerror">): boolean {
      if (THROTTLE_MESSAGE.test(error?.message ?? "")) return true;
      if (writes.length < THROTTLE_WRITES) return false;
      if (outcome !== "threw") return !error;
      return error?.name === "SecurityError" && (url === undefined || originOf(url) === origin);
    }

    /** The polyfill learns of a dropped write only after its navigate event, and then aborts that. */
    function isAbortedWrite({ error, defaultPrevented }: EventOf<"navigateerror">, write: Navigation): boolean {
      if (!polyfilled || !flood || defaultPrevented || error.name !== "AbortError") return false;
      return write === writes.at(-1) && !write.to && !write.intercepted;
    }

    function onThrottle(write: Navigation): void {
      throttle ??= report({
        variant: "refused",
        facts: { url: write.url },
        culprit: write,
        caller: busiestCaller([...writes, write]),
      });
      throttle.add(write);
    }

    return ({ event, navigation }) => {
      if ("api" in event) [origin, polyfilled] = [originOf(event.url), event.api === "polyfill"];
      if (event.type === "document") writes = [];
      if (!navigation || isOwn(navigation)) return;
      if (event.type === "navigateerror" && isAbortedWrite(event, navigation)) return onThrottle(navigation);
      if (event.type !== "navigate" && event.type !== "callerror") return;
      while (writes[0] && event.time - writes[0].start > WINDOW_MS) writes.shift();
      if (writes.length < THROTTLE_WRITES) flood = throttle = undefined;

      if (event.type === "callerror") return isThrottled(event) ? onThrottle(navigation) : undefined;
      if (!event.destination.sameDocument || event.navigationType === "traverse") return;
      if (writes.push(navigation) > WRITES) writes.shift();
      if (flood) return flood.add(navigation);
      if (writes.length < WRITES) return;
      flood = report({
        variant: "fast",
        facts: { url: navigation.url, count: WRITES },
        culprit: navigation,
        context: writes.slice(0, -1),
        caller: busiestCaller(writes),
      });
    };
  },
};
