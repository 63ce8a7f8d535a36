import type { View } from "../events/schema.ts";
import type { Navigation } from "../history.ts";
import { parseStack } from "../stacks/parse.ts";
import { isWebUrl, originOf, pageOf } from "../urls.ts";
import { bestLine, headingAmong, linesOnlyIn } from "../views/compare.ts";
import { asksToConfirm } from "../views/facts.ts";
import { findFailure, isLogin } from "../views/failure.ts";
import { isReturn, type Visit } from "../views/visit.ts";
import type { Visits } from "../views/visits.ts";
import type { Facts } from "./support/facts.ts";
import { judgeArrivals, type Violation } from "./support/judge-arrivals.ts";
import { hasLateResponse } from "../views/late-response.ts";
import { isOwn } from "./support/presence.ts";
import type { NamePage, Reported, Rule } from "./support/rule.ts";
import { isScripted } from "./support/scripted.ts";
import { brief, place, quoted } from "./support/wording.ts";

const withoutFragment = (url: string): string => url.replace(/#(?!!?\/).*/, "");

/** A push that showed the user nothing new, with what they had seen on each side of it. */
interface Hidden {
  push: Navigation;
  seen: (View | undefined)[];
}

/** Whether Back has just left an entry that was slipped in. */
function hiddenEntryLeft(visit: Visit | undefined): Hidden | undefined {
  const made = visit?.previous?.original;
  const push = made?.arrival;
  if (!visit || !isReturn(visit) || (visit.arrival?.delta ?? -1) > 0 || !made || !push || made.by !== "script")
    return undefined;
  if (isOwn(push) || push.cause.element?.href === push.url) return undefined;
  // The entry behind may have been given another URL just before.
  let shown = made.previous;
  while (shown && !shown.left && shown.arrival?.type === "replace" && shown.previous) shown = shown.previous;
  if (!shown || pageOf(shown.url) !== pageOf(made.url)) return undefined;
  const unchanged =
    shown.left && made.first
      ? linesOnlyIn(made.first, shown.left).length === 0
      : withoutFragment(shown.url) === withoutFragment(made.url);
  return unchanged
    ? { push, seen: [shown.first, shown.left, made.first, visit.previous?.left, visit.earlier?.left] }
    : undefined;
}

function describe(variant: string, facts: Facts, { push }: Hidden): Violation {
  const script = originOf(parseStack(push.cause.stack).find(({ url }) => isWebUrl(url))?.url);
  const names = script && script !== originOf(push.url) ? [script] : undefined;
  return { variant, facts: { ...facts, names }, context: [push], caller: push };
}

const catches = ({ url, names: [script] = [] }: Facts, page: NamePage, effect: string): string =>
  `Back from ${page(url)} ${effect}, which the user never visited. ${script ? `A script from ${brief(script)}` : "The page"} had pushed a hidden entry to catch it.`;

function judgePage(visit: Visit): Violation | undefined {
  const { view, previous } = visit;
  const hidden = hiddenEntryLeft(visit);
  const before = previous?.left;
  if (!hidden || !view || !before || view.unsaved || isLogin(visit) || findFailure(visit, before)) return undefined;
  // A dialog over a form that the user has filled in asks about that.
  const isFilledIn = before.fields.some(({ kind, value, touched }) => touched || (kind === "text" && value));
  if (isFilledIn && view.covers.length > before.covers.length) return undefined;
  const added = linesOnlyIn(view, ...hidden.seen);
  if (asksToConfirm(view, before, added)) return undefined;
  // An advert or a recommendation can be another one each time that a page is rendered.
  const sameUrl = withoutFragment(previous.url) === withoutFragment(visit.url);
  const headed = sameUrl ? headingAmong(added, view) !== undefined : added.includes(view.headings[0] ?? "");
  const takesOver =
    headed || view.covers.length > before.covers.length || added.length >= Math.max(3, view.lines.length * 0.4);
  const line = bestLine(added, view);
  if (!takesOver || line === undefined) return undefined;
  return { ...describe("shows", { url: previous.url, quote: line }, hidden), views: [before, view] };
}

const wasVisited = (url: string, { byUrl }: Visits): boolean =>
  Array.from(byUrl.keys()).some((other) => withoutFragment(other) === withoutFragment(url));

export const backHijack: Rule = {
  id: "back-hijack",
  summary: "Back leads to something that the user never visited",
  severity: "error",
  fix: "Push an entry only for a page that the user asked for, and let Back leave. If a third party's script does this, switch that feature off.",
  law: "return",
  callRank: 1,
  variants: {
    shows: { message: (facts, page) => catches(facts, page, `shows ${quoted(facts.quote)}`) },
    leads: {
      message(facts, page) {
        const { url, otherUrl = "" } = facts;
        return catches(
          facts,
          page,
          `leads to ${originOf(otherUrl) === originOf(url) ? place(otherUrl) : brief(otherUrl)}`,
        );
      },
    },
  },
  expects: () => ({ title: "Back leads only to what the user has visited", kind: "no-detour" }),
  changes: ({ navigations }) => [{ kind: "drop", writes: navigations.slice(0, 1) }],
  watch(report, presence, visits) {
    const hearPage = judgeArrivals(judgePage)(report, presence, visits);
    let sent: { navigation: Navigation; reported: Reported } | undefined;
    return (step) => {
      hearPage(step);
      const { event, navigation, visit } = step;
      // A guard sends a user who is not logged in to a page that they have not seen, too.
      if (sent && visit?.arrival === sent.navigation && isLogin(visit)) sent = void sent.reported.withdraw();
      const begins = event.type === "navigate" || (event.type === "document" && !navigation?.navigate);
      const here = event.type === "document" ? visit?.previous : visit;
      if (!begins || !navigation || !here || here.used || !isScripted(step)) return;
      const { url } = event.type === "navigate" ? event.destination : event;
      const leaves = event.type === "document" || event.navigationType === "push" || event.navigationType === "replace";
      const hidden = leaves && pageOf(url) !== pageOf(here.url) ? hiddenEntryLeft(here) : undefined;
      if (!hidden || !here.arrival || presence.inputAt > here.arrival.start || wasVisited(url, visits)) return;
      if (pageOf(url) === pageOf(hidden.push.url) || isLogin({ ...here, view: undefined, url })) return;
      if (hasLateResponse(here, here.arrival, presence.inputAt)) return;
      const verdict = describe("leads", { url: hidden.push.url, otherUrl: url }, hidden);
      sent = {
        navigation,
        reported: report({ ...verdict, culprit: navigation, context: [hidden.push, here.arrival] }),
      };
    };
  },
};
