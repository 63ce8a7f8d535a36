import type { Navigation } from "../history.ts";
import type { Reported, Rule, RuleEvent } from "./support/rule.ts";
import { isScripted } from "./support/scripted.ts";
import { listed } from "./support/wording.ts";

/** A page that stays longer than this was shown, as in a slideshow, and did not redirect. */
const HOP_MS = 1500;
/** A login round trip visits one URL twice. A dev server may reload a few times as it starts. */
const VISITS = 3;
const RELOADS = 5;
const NAMED_STOPS = 5;
const KEPT_HOPS = 24;

interface Hop {
  navigation: Navigation;
  url: string;
  /** Its URL, less the query if the path changed: a loop often carries a `?next=` that grows. */
  stop: string;
}

const withoutQuery = (url: string): string => url.replace(/\?[^#]*/, "");

export const redirectLoop: Rule = {
  id: "redirect-loop",
  summary: "Scripted navigations go round in a circle",
  severity: "error",
  fix: "Make the guards agree on one condition, wait until it is known before redirecting, and exempt the page that they redirect to.",
  callRank: 2,
  variants: {
    reload: {
      message: ({ url }, page) => `${page(url)} loads itself again and again, so the user never gets to use it.`,
    },
    circle: {
      message: ({ names = [] }, page) =>
        `The page keeps redirecting between ${listed(names.map((url) => page(url)))}, so the user never arrives anywhere.`,
    },
  },
  expects: ({ navigations }) => ({ title: "the redirects come to an end", kind: "few-stops", since: navigations[0] }),
  watch(report, presence) {
    let hops: Hop[] = [];
    let reported: Reported | undefined;
    let url = "";
    let loading = false;
    /** When the latest hop last made progress. */
    let busyAt = 0;

    function continues(step: RuleEvent, { cause, navigate, start }: Navigation, last: Navigation): boolean {
      if (!isScripted(step) || presence.inputAt > last.start) return false;
      if (navigate?.navigationType === "traverse" && !cause.stack) return false;
      // The URL follows the scroll offset, which the user can change without any event of their own.
      if (navigate?.scroll && last.navigate?.scroll && navigate.scroll.y !== last.navigate.scroll.y) return false;
      return loading || start - busyAt < HOP_MS;
    }

    function hop(step: RuleEvent, navigation: Navigation, to: string): void {
      const { event } = step;
      const last = hops.at(-1);
      if (!last || !continues(step, navigation, last.navigation)) {
        hops = [];
        reported = undefined;
      } else if (to === last.url && last.navigation.navigate?.doc === event.doc) {
        // A second try at the same URL, from the same document.
        return;
      }
      const stop = withoutQuery(to) === withoutQuery(hops.at(-1)?.url ?? url) ? to : withoutQuery(to);
      hops = [...hops.slice(1 - KEPT_HOPS), { navigation, url: to, stop }];
      busyAt = event.time;
      if (reported) return reported.add(navigation);

      const cycle = hops.slice(hops.findIndex((other) => other.stop === stop));
      const visits = cycle.filter((other) => other.stop === stop).length;
      if (navigation.navigate?.navigationType === "traverse" || visits < (visits === cycle.length ? RELOADS : VISITS))
        return;
      const stops = Array.from(new Set(cycle.map((other) => other.stop))).sort();
      // One loop is one finding, wherever the user entered it.
      const blamed = cycle.findLast((other) => other.stop === stops[0] && other.navigation.cause.stack);
      reported = report({
        variant: stops.length === 1 ? "reload" : "circle",
        facts: { url: stops[0] ?? to, names: stops.slice(0, NAMED_STOPS) },
        culprit: navigation,
        context: cycle.slice(0, -1).map((other) => other.navigation),
        caller: blamed?.navigation,
      });
    }

    return (step) => {
      const { event, navigation, committed } = step;
      if (event.type === "navigate" && navigation) {
        const { url: to, sameDocument } = event.destination;
        // A state written to the current entry goes nowhere.
        if (!(sameDocument && to === url) && event.downloadRequest === undefined) hop(step, navigation, to);
        return;
      }
      if (committed && "entries" in event && committed !== hops.at(-1)?.navigation) hop(step, committed, event.url);
      if (committed) url = committed.to?.url ?? url;
      if (event.type === "snapshot") ({ url } = event);
      if (event.type === "document" || event.type === "load") loading = event.type === "document";
      if (event.type === "load" || (navigation && navigation === hops.at(-1)?.navigation)) busyAt = event.time;
    };
  },
};
