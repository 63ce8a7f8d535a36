import type { Entry, Navigation } from "../../history.ts";
import { asPlainObject, containsTagged, sameValue, type Value } from "../../values/value.ts";
import { isOwn } from "../presence.ts";
import { appStateIn, isEmptyState, routerKeysIn } from "../../routers/state.ts";
import type { Reported, Rule } from "../rule.ts";
import { place } from "../wording.ts";

/** An app may push first and fill in the state or URL straight after. */
const AMEND_MS = 1000;
/** What home-made routers call the key and the index that they give each entry. */
const KEY = /^_*(key|(history|nav|navigation|entry|router?)_?(key|id|index|idx))$/i;
const COUNTER = /^_*(index|idx|seq|depth)$/i;

function sameState(before: Value | undefined, after: Value | undefined): boolean {
  if (before === undefined || after === undefined) return false;
  // What was not recorded whole may differ where we cannot see.
  if (containsTagged(after, ({ $ }) => $ === "cut" || $ === "blob" || $ === "opaque")) return false;
  const [a, b] = [before, after].map((state) => (isEmptyState(state) ? {} : asPlainObject(state)));
  if (!a || !b) return sameValue(before, after);
  if (routerKeysIn(a).length + routerKeysIn(b).length > 0) return sameState(appStateIn(a), appStateIn(b));
  return Object.keys({ ...a, ...b }).every((key) => {
    const [was, is] = [a[key], b[key]];
    const counts = COUNTER.test(key) && typeof was === "number" && is === was + 1;
    return counts || KEY.test(key) || (isEmptyState(was) && isEmptyState(is)) || sameValue(was, is);
  });
}

const repeats = (from: Entry, to: Entry): boolean =>
  to.url !== null &&
  from.url === to.url &&
  sameState(from.historyState, to.historyState) &&
  sameState(from.state, to.state);

export const duplicateEntry: Rule = {
  id: "duplicate-entry",
  summary: "A push repeats the current entry, so Back seems to do nothing",
  severity: "warning",
  fix: "Replace the entry, or do nothing, when the destination is where the user already is.",
  yieldsTo: ["back-trap", "back-hijack", "forward-lost"],
  expects: ({ culprit }) => ({
    title: `${place(culprit.url)} enters the history once`,
    kind: "no-repeated-entry",
    since: culprit,
  }),
  watch(report) {
    let suspect: { push: Navigation; from: Entry; reported: Reported } | undefined;
    return ({ event, committed }) => {
      if (!committed || event.type !== "currententrychange") return;
      const { type, from, to } = committed;
      if (!from || !to) return;
      if (suspect && to.key === suspect.push.to?.key && event.time - suspect.push.start < AMEND_MS) {
        if (!repeats(suspect.from, to)) suspect.reported.withdraw();
        return;
      }
      suspect = undefined;
      // The answer to a POST is a new page, whatever its URL.
      if (type !== "push" || isOwn(committed) || committed.navigate?.formData || !repeats(from, to)) return;
      const message = `${place(to.url)} is in the history twice in a row, so the first press of Back seems to do nothing.`;
      suspect = { push: committed, from, reported: report({ message, culprit: committed }) };
    };
  },
};
