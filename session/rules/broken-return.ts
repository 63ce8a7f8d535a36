import { needsResubmission } from "../events/load-error.ts";
import type { View } from "../events/schema.ts";
import type { Navigation } from "../history.ts";
import { findFailure, type Failure } from "../views/failure.ts";
import { isReturn, wasPassedThrough, wasSignedOutSince, type Visit } from "../views/visit.ts";
import { asReplace } from "./support/change.ts";
import type { Violation } from "./support/judge-arrivals.ts";
import { judgeFailures } from "./support/judge-failures.ts";
import { handlersOf } from "./support/listeners.ts";
import type { Occurrence, Rule } from "./support/rule.ts";
import { arrivalAt, arrivalOf, failureVariants, place } from "./support/wording.ts";

const REMEMBERED_REQUESTS = 200;
const FROM_THE_URL =
  "Render each entry from its URL, and cope with one that has no state or no fragment, as the first one has not.";
const VARY = "Give the data a URL of its own, or send a Vary header that names what tells the two requests apart.";

const fixes: Record<Failure["kind"], string | undefined> = {
  resubmission: "Answer the POST with a 303 redirect to a page that a GET can load, or use a GET form for a search.",
  type: VARY,
  fragment: VARY,
  status: undefined,
  message: undefined,
  blank: undefined,
  empty: FROM_THE_URL,
  unset: FROM_THE_URL,
};

const withoutFragment = (url: string): string => url.replace(/#.*/, "");

/** A page that only sent the user on was left in the history, and what its URL carried can be used only once. */
function judgeSpent(visit: Visit): Violation | undefined {
  const { original, view, by, loadError } = visit;
  const status = view?.status ?? 0;
  if (!original?.leftBy || !wasPassedThrough(original) || by !== "load" || wasSignedOutSince(visit, original))
    return undefined;
  if (status < 400 && !(loadError && !needsResubmission(loadError.reason))) return undefined;
  const onward = original.leftBy;
  return {
    variant: "spent",
    facts: { ...arrivalOf(visit), otherUrl: onward.url, actual: status },
    context: [onward],
    caller: onward,
    views: [undefined, view],
    kind: "spent",
  };
}

export const brokenReturn: Rule = {
  id: "broken-return",
  summary: "A page that worked is broken on return",
  severity: "error",
  fix: "Make every URL that enters the history loadable by itself, with a plain GET and with nothing kept in memory.",
  law: "return",
  needsSameData: true,
  variants: {
    ...failureVariants((kind, shows) => ({
      message: (facts, page) =>
        `${arrivalAt(facts, page)} shows ${shows(facts)} in place of ${kind === "unset" ? "what" : "the page that"} was there${facts.otherUrl ? ": the browser has cached what a script fetched from the same URL" : ""}.`,
      fix: fixes[kind],
    })),
    spent: {
      message: (facts, page) =>
        `${arrivalAt(facts, page)} shows an error${facts.actual ? ` ${facts.actual}` : ""}: that page only sent the user on to ${page(facts.otherUrl)}, and works only once.`,
      fix: "Leave such a page with location.replace(), or with a redirect from the server, so that it makes no entry.",
    },
  },
  yieldsTo: ["failed-navigation", "state-overwritten"],
  expects: ({ culprit, expected }) => ({
    title: `${place(culprit.url)} works on return`,
    kind: expected ? "own-page" : "no-error-status",
  }),
  // Only a page that is spent has no view of how it should be.
  changes: ({ navigations, expected }) => (expected ? [] : [asReplace(...navigations.slice(0, 1))]),
  watch(report, presence, visits) {
    /** By URL, where the page last asked for it by script. */
    const fetchedAt = new Map<string, string | undefined>();

    function describe(
      visit: Visit,
      made: Navigation | undefined,
      worked: View,
      failure: Failure,
    ): Omit<Occurrence, "culprit"> {
      const { kind, ...seen } = failure;
      const confused = kind === "type" || kind === "fragment";
      const fetch = confused ? fetchedAt.get(withoutFragment(visit.url)) : undefined;
      const inPage = ["message", "blank", "empty", "unset"].includes(kind);
      return {
        variant: kind,
        facts: { ...arrivalOf(visit), ...seen, ...(fetch && { otherUrl: visit.url }) },
        context: made ? [made] : [],
        views: [worked, visit.view],
        suspects: [inPage ? visit.thrown[0]?.error.stack : fetch],
        listeners: inPage ? handlersOf(visit) : [],
        ...(made && kind === "status" ? { caller: made } : { stack: "" }),
        ...(kind === "resubmission" && { element: made?.cause.element }),
        kind,
      };
    }

    const hear = judgeFailures((visit) => {
      const spent = isReturn(visit) && judgeSpent(visit);
      if (spent) return spent;
      const { earlier } = visit;
      const worked = earlier?.left;
      const failure = isReturn(visit) && worked && findFailure(visit, worked);
      if (!earlier || !worked || !failure) return undefined;
      const made = visit.original?.arrival ?? earlier.arrival;
      // What the user has deleted since is rightly gone.
      const mayBeDeleted =
        !worked.login &&
        ["status", "message", "empty"].includes(failure.kind) &&
        (visit.wroteAt > earlier.start || wasSignedOutSince(visit, earlier));
      const deletedHere = earlier.leftBy?.cause.element?.name?.match(/delete|remove|discard/i);
      return mayBeDeleted || deletedHere ? undefined : describe(visit, made, worked, failure);
    })(report, presence, visits);

    return (step) => {
      const { event } = step;
      if (event.type === "request" && event.method === "GET" && !event.script) {
        if (fetchedAt.size > REMEMBERED_REQUESTS) fetchedAt.clear();
        fetchedAt.set(event.url, event.stack);
      }
      hear(step);
    };
  },
};
