import { positionsIn } from "../stacks/positions.ts";
import type { Entry, Navigation } from "../history.ts";
import { asPlainObject, containsTagged, sameValue, type Value } from "../values/value.ts";
import { asReplace } from "./support/change.ts";
import { isOwn } from "./support/presence.ts";
import { appStateIn, isEmptyState, routerKeysIn } from "../routers/state.ts";
import { readAlike } from "../views/compare.ts";
import { hasMark, hasToggled } from "../views/facts.ts";
import type { Visit } from "../views/visit.ts";
import type { Reported, Rule } from "./support/rule.ts";
import { place } from "./support/wording.ts";

/** An app may push first and fill in the state or URL straight after. */
const AMEND_MS = 1000;
/** What home-made routers call the key and the index that they give each entry. */
const KEY = /^_*(key|(history|nav|navigation|entry|router?)_?(key|id|index|idx))$/i;
const COUNTER = /^_*(index|idx|seq|depth)$/i;

/** A fraction, a timestamp or a token. It may be an id too, and then the page changes with it. */
const isOpaque = (value: Value | undefined): boolean =>
  typeof value === "number"
    ? !Number.isInteger(value) || value >= 1e5
    : typeof value === "string" && /^(?=.*\d)[\w.-]{6,}$/.test(value);

/** With `loosely`, values that look random count as the same. */
function sameState(before: Value | undefined, after: Value | undefined, loosely: boolean): boolean {
  if (before === undefined || after === undefined) return false;
  // What was not recorded whole may differ where we cannot see.
  if (containsTagged(after, ({ $ }) => $ === "cut" || $ === "blob" || $ === "opaque")) return false;
  const [a, b] = [before, after].map((state) => (isEmptyState(state) ? {} : asPlainObject(state)));
  if (!a || !b) return sameValue(before, after);
  if (routerKeysIn(a).length + routerKeysIn(b).length > 0) return sameState(appStateIn(a), appStateIn(b), loosely);
  return Object.keys({ ...a, ...b }).every((key) => {
    const [was, is] = [a[key], b[key]];
    const counts = COUNTER.test(key) && typeof was === "number" && is === was + 1;
    const isRandom = loosely && isOpaque(is) && (was === undefined || isOpaque(was));
    return counts || isRandom || KEY.test(key) || (isEmptyState(was) && isEmptyState(is)) || sameValue(was, is);
  });
}

const repeats = (from: Entry, to: Entry, loosely: boolean): boolean =>
  to.url !== null &&
  from.url === to.url &&
  sameState(from.historyState, to.historyState, loosely) &&
  sameState(from.state, to.state, loosely);

/** Whether the entry stands for something that Back can undo: a dialog that has opened, or a page of its own. */
function hasOwnView({ previous, first }: Visit, exact: boolean): boolean {
  const { first: arrived, left } = previous ?? {};
  if (!first || !arrived || !left) return false;
  if (first.covers.length > Math.min(arrived.covers.length, left.covers.length)) return true;
  const isSame =
    readAlike(first, left) && !hasToggled(left, first) && (first.marks ?? []).every((mark) => hasMark(left, mark));
  return !exact && !isSame;
}

export const duplicateEntry: Rule = {
  id: "duplicate-entry",
  summary: "A push repeats the current entry, so Back seems to do nothing",
  severity: "warning",
  fix: "Replace the entry, or do nothing, when the destination is where the user already is.",
  law: "step",
  callRank: 11,
  variants: {
    push: {
      message: ({ url }, page) =>
        `${page(url)} is in the history twice in a row, so the first press of Back seems to do nothing.`,
    },
  },
  yieldsTo: ["back-trap", "back-hijack", "forward-lost"],
  // A router that pushes for a link to the page that is showing does so on every page.
  ownerOf: ({ culprit: { cause, url } }) => (cause.element?.href === url ? positionsIn(cause.stack)[0] : undefined),
  expects: ({ culprit }) => ({
    title: `${place(culprit.url)} enters the history once`,
    kind: "no-repeated-entry",
    since: culprit,
  }),
  changes: ({ culprit }) => [
    asReplace(culprit),
    { kind: "drop", writes: [culprit], fix: "Do nothing when the destination is where the user already is." },
  ],
  watch(report) {
    let suspect: { push: Navigation; from: Entry; exact: boolean; reported: Reported } | undefined;
    return ({ event, committed, visit }) => {
      if (event.type === "view" && suspect && visit?.arrival === suspect.push && hasOwnView(visit, suspect.exact))
        suspect.reported.withdraw();
      if (!committed || event.type !== "currententrychange") return;
      const { type, from, to } = committed;
      if (!from || !to) return;
      if (suspect && to.key === suspect.push.to?.key && event.time - suspect.push.start < AMEND_MS) {
        if (!repeats(suspect.from, to, !suspect.exact)) suspect.reported.withdraw();
        return;
      }
      suspect = undefined;
      // The answer to a POST is a new page, whatever its URL.
      if (type !== "push" || isOwn(committed) || committed.navigate?.formData || !repeats(from, to, true)) return;
      suspect = {
        push: committed,
        from,
        exact: repeats(from, to, false),
        reported: report({
          variant: "push",
          facts: { url: committed.url },
          culprit: committed,
          anyCaller: Boolean(committed.cause.input && !committed.parent),
        }),
      };
    };
  },
};
