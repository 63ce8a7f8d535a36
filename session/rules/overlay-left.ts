import type { View } from "../events/schema.ts";
import type { Cover } from "../events/view.ts";
import { pageKind } from "../routes.ts";
import { pageOf } from "../urls.ts";
import { linesOnlyIn } from "../views/compare.ts";
import { actionThatMade, isReturn, isStillLoading } from "../views/visit.ts";
import { judgeArrivals, sceneOf } from "./support/judge-arrivals.ts";
import { handlersOf } from "./support/listeners.ts";
import type { Rule } from "./support/rule.ts";
import { arrivalAt, arrivalOf, place, quoted } from "./support/wording.ts";

const hasNode = (view: View | undefined, { node }: Cover): boolean =>
  view?.covers.some((other) => other.node === node) ?? false;

export const overlayLeft: Rule = {
  id: "overlay-left",
  summary: "A dialog or a backdrop stays after its page was left",
  severity: "warning",
  fix: "Close dialogs and release the scroll lock whenever the entry changes, or in the clean-up of the component that opened them.",
  law: "return",
  lingers: true,
  variants: {
    cover: {
      message: (facts, page) =>
        `${arrivalAt(facts, page)} leaves ${facts.quote ? quoted(facts.quote) : "the backdrop"}${facts.otherUrl ? ` of ${page(facts.otherUrl)}` : ""} over the page, so the user cannot use it.`,
    },
    lock: {
      message: (facts, page) =>
        `${arrivalAt(facts, page)} leaves scrolling locked${facts.otherUrl ? `, as it was on ${page(facts.otherUrl)}` : ""}, so the user cannot use it.`,
    },
  },
  yieldsTo: ["stale-view", "back-hijack"],
  ownerOf: ({ culprit: { from } }) => (from?.url ? pageKind(from.url) : undefined),
  expects: ({ culprit }) => ({
    title: `${place(culprit.url)} can be used, with nothing left over it`,
    kind: "uncovered",
  }),
  watch: judgeArrivals((visit) => {
    const { view, earlier, previous, arrival } = visit;
    const left = previous?.left;
    if (!previous || !left || visit.by !== "script" || view.unsaved || isStillLoading(visit)) return undefined;
    if (view.covers.some(({ consent }) => consent)) return undefined;
    const returns = isReturn(visit);
    const rendered = pageOf(visit.url) !== pageOf(previous.url) && linesOnlyIn(left, view).length > 0;
    if (!returns && !(arrival.type === "push" && rendered)) return undefined;

    // What the entry had when it was seen before is its own. If it never was, so is all that the user did not open.
    const own = returns && earlier ? [earlier.first, earlier.left] : [previous.first];
    if (!own[0]) return undefined;
    const isOwn = (cover: Cover): boolean =>
      own.some(
        (one) =>
          one?.covers.some(({ selector, label }) => selector === cover.selector && label === cover.label) ||
          (one?.doc === view.doc && hasNode(one, cover)),
      );
    const stray = view.covers.filter((cover) => hasNode(left, cover) && !cover.unasked && !isOwn(cover));
    // A link in a dialog can lead to another step of that dialog. A backdrop with nothing on it is left over.
    const covered = stray.length > 0 && (returns || view.covers.every(({ label }) => !label));
    const unlocked = own.every((one) => !one?.locked) && (returns || left.covers.length > 0);
    const locked = view.locked && left.locked && unlocked && view.covers.length === 0;
    if (!covered && !locked) return undefined;

    const label = stray.find((cover) => cover.label)?.label;
    const isElsewhere = place(previous.url) !== place(visit.url);
    return {
      variant: covered ? "cover" : "lock",
      facts: { ...arrivalOf(visit), quote: label, otherUrl: isElsewhere ? previous.url : undefined },
      context: sceneOf(visit),
      views: [returns ? earlier?.left : undefined, view],
      listeners: returns ? handlersOf(visit) : [],
      ...(returns && { stack: "" }),
      action: actionThatMade(previous, (one) =>
        covered ? stray.some((cover) => hasNode(one, cover)) : Boolean(one.locked),
      ),
      kind: covered ? "cover" : "lock",
    };
  }),
};
