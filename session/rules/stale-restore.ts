import type { View } from "../events/schema.ts";
import type { Field } from "../events/view.ts";
import { routersOf } from "../routers/state.ts";
import { VIEW_MARKS } from "../limits.ts";
import { pageOf } from "../urls.ts";
import { readAlike, shows } from "../views/compare.ts";
import { factOf, hasMark, marksOf, sameField } from "../views/facts.ts";
import { isReturn, type Visit } from "../views/visit.ts";
import { judgeArrivals, sceneOf, type Arrived, type Violation } from "./support/judge-arrivals.ts";
import type { Occurrence, Rule, Variant } from "./support/rule.ts";
import { arrivalAt, arrivalOf, place, quoted } from "./support/wording.ts";

const isEnabledIn = (view: View | undefined, { place }: Field): boolean =>
  view?.fields.some((field) => field.place === place && !field.disabled) ?? false;

/** A control that worked from arrival until the user left, and was disabled by their leaving. */
function findStuck({ view, requests }: Arrived, earlier: Visit, cached: boolean): Field | undefined {
  const { element } = earlier.leftBy?.cause ?? {};
  // Where the log lacks the page that it led to, the latest click is taken for the one that left.
  const beforeLeaving = earlier.leftBy?.to?.key === earlier.key ? earlier.changes.at(-1)?.before : earlier.left;
  return view.fields.find((field) => {
    if (!field.disabled || !isEnabledIn(earlier.first, field) || !isEnabledIn(beforeLeaving, field)) return false;
    if (cached || field.label === view.waits) return true;
    // A page that is rendered anew may disable what has been used, but that is seldom the button of a form.
    return field.kind === "submit" && element?.role === "button" && requests.length === 0;
  });
}

/** What a page has come back with. */
interface Leftover {
  variant: string;
  quote?: string;
  stack?: string;
}

const RELOAD =
  "Reload the page in a pageshow listener if event.persisted is true and the session has changed, and have the router drop its copies.";

/** What the action of leaving did to the page. */
function findFrozen(visit: Arrived, earlier: Visit, first: View, left: View, cached: boolean): Leftover | undefined {
  const { view, by } = visit;
  const stuck = findStuck(visit, earlier, cached);
  const isFrozen = (field: Field): boolean =>
    [first, left].every((one) => one.fields.some((old) => old.place === field.place && !old.inert));
  const inert =
    cached && view.covers.length === 0
      ? view.fields.find((field) => field.inert && !field.disabled && isFrozen(field))
      : undefined;
  const control = stuck ?? inert;
  if (control) {
    const name = sameField(left, control)?.label ?? control.label;
    return { variant: stuck ? "disabled" : "inert", quote: name, stack: control.stack };
  }
  const waits = cached && first.waits === undefined && left.waits === undefined ? view.waits : undefined;
  if (waits) return { variant: "waiting", quote: waits };
  const isNew = (selector: string): boolean =>
    ![...first.covers, ...left.covers].some((old) => old.selector === selector);
  const covered =
    by === "cache" && view.covers.some(({ selector, consent, unasked }) => !consent && !unasked && isNew(selector));
  return covered ? { variant: "waiting" } : undefined;
}

/** A script has set itself up again on a copy of the page that already had its work. */
function findDoubled({ view, wroteAt, varying }: Arrived, earlier: Visit, left: View): Leftover | undefined {
  const known = marksOf(left, "twice");
  if (!left.marks || known.length >= VIEW_MARKS || wroteAt > earlier.start || !readAlike(view, left)) return undefined;
  const { name } =
    marksOf(view, "twice").find(
      (mark) => !hasMark(left, mark) && !hasMark(earlier.first, mark) && !varying.has(factOf(mark)),
    ) ?? {};
  return name === undefined ? undefined : { variant: "doubled", quote: name };
}

function findSignedIn({ view, signOut }: Visit, earlier: Visit): Leftover | undefined {
  const { sure, name, time = 0 } = signOut ?? {};
  if (!view || !sure || !name || time < earlier.start || !shows(view, name)) return undefined;
  return { variant: "signed-out", quote: name };
}

function judgeReturn(visit: Arrived): Violation | undefined {
  const { view, earlier, by, arrival, requests } = visit;
  if (!isReturn(visit) || !earlier?.left || !earlier.first || by === "load") return undefined;
  const { first, left } = earlier;
  const cached = by === "cache" || routersOf(arrival.to).some(({ keepsPages }) => keepsPages);
  const found =
    (cached ? findSignedIn(visit, earlier) : undefined) ??
    findFrozen(visit, earlier, first, left, cached) ??
    (cached || requests.length === 0 ? findDoubled(visit, earlier, left) : undefined);
  if (!found) return undefined;
  return {
    variant: found.variant,
    facts: { ...arrivalOf(visit), quote: found.quote, names: [by] },
    context: sceneOf(visit),
    views: [left, view],
    stack: found.stack ?? "",
    kind: found.variant,
  };
}

/** A reload straight after a return from the cache is another showing of that URL. */
function judgeReload({ arrival, previous, url, view }: Arrived): Occurrence | undefined {
  const cached = previous?.by === "cache" && !previous.used && previous.restedFor > 0 ? previous : undefined;
  if (arrival.type !== "reload" || !cached?.arrival || !cached.view || pageOf(url) === pageOf(cached.url))
    return undefined;
  // A session can also run out by itself.
  if (Math.max(cached.wroteAt, cached.signOut?.time ?? 0) < (cached.earlier?.start ?? Infinity)) return undefined;
  if (cached.earlier && findSignedIn(cached, cached.earlier)) return undefined;
  return {
    variant: "redirects",
    facts: { ...arrivalOf(cached), otherUrl: url },
    culprit: cached.arrival,
    views: [view, cached.view],
    stack: "",
    kind: "redirects",
  };
}

const returnsWith = (leftover: (quote: string | undefined) => string, fix?: string): Variant => ({
  message: (facts, page) =>
    `${arrivalAt(facts, page)} brings the page ${facts.names?.[0] === "cache" ? "from the back/forward cache" : "as the app had kept it"} with ${leftover(facts.quote ? quoted(facts.quote) : undefined)}, which a fresh load would not have.`,
  fix,
});

export const staleRestore: Rule = {
  id: "stale-restore",
  summary: "A page returns from a cache in a state that is over",
  severity: "warning",
  fix: "Undo it when the page comes back: in a pageshow listener if event.persisted is true, or before the router keeps its copy.",
  law: "return",
  variants: {
    disabled: returnsWith((name) => `${name ?? "a control"} still disabled`),
    inert: returnsWith((name) => `${name ?? "a control"} still inert`),
    waiting: returnsWith((line) => (line ? `${line} still showing` : "the overlay that went up as it was left")),
    doubled: returnsWith(
      (line) => `${line} twice`,
      "Take the widget down before the router keeps its copy, or have its script skip an element that it has set up.",
    ),
    "signed-out": returnsWith((name) => `the account that the user has signed out of, and its ${name}`, RELOAD),
    redirects: {
      message: (facts, page) =>
        `${arrivalAt(facts, page)} brings the page from the back/forward cache, though its URL now leads to ${page(facts.otherUrl)}.`,
      fix: RELOAD,
    },
  },
  yieldsTo: ["stale-view"],
  expects({ culprit, finding: { variant }, actual }) {
    const title = `${place(culprit.url)} can be used again on return`;
    if (variant === "signed-out" || variant === "redirects")
      return { title: `${place(culprit.url)} shows on return what a fresh load does`, kind: "as-if-fresh" };
    if (variant === "disabled" || variant === "inert") return { title, kind: `no-more-${variant}` };
    if (variant === "doubled") return { title, kind: "no-more-lines" };
    return actual?.waits ? { title, kind: "line-gone", line: actual.waits } : { title, kind: "uncovered" };
  },
  watch: judgeArrivals((visit) => judgeReturn(visit) ?? judgeReload(visit)),
};
