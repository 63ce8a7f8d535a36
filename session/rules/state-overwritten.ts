import type { Navigation } from "../history.ts";
import { asPlainObject, isCut, isTagged } from "../values/value.ts";
import { watchOverwrites } from "./support/overwrites.ts";
import { isOwn } from "./support/presence.ts";
import { watchRevertedUrls } from "./support/reverted-url.ts";
import { routersIn } from "../routers/state.ts";
import type { Reported, Rule } from "./support/rule.ts";
import { arrivalAt, arrivalOf, place } from "./support/wording.ts";

/** A fragment navigation also leaves the state null. Routers expect that, and hear of it by `popstate`. */
const writesState = ({ navigate }: Navigation): boolean =>
  navigate !== undefined && !navigate.hashChange && !navigate.sourceElement && navigate.call !== undefined;

export const stateOverwritten: Rule = {
  id: "state-overwritten",
  summary: "A replace drops the router's own history state",
  severity: "warning",
  fix: 'Keep what is there: history.replaceState({ ...history.state, ...yours }, "", url), or use the router\'s own replace.',
  callRank: 5,
  variants: {
    keys: {
      message: ({ url, names: [router, key] = [] }, page) =>
        `A replace on ${page(url)} dropped ${router}'s "${key}" from history.state, so Back and Forward to this entry can show the wrong page or reload it.`,
    },
    late: {
      message: (facts, page) =>
        `${arrivalAt(facts, page)} ends on ${page(facts.otherUrl)}: work of the page that was left writes its URL over this entry, so the entry is gone from the user's history.`,
      fix: "Stop a page's requests, timers and scroll listeners when it is left, or check that its entry is still the current one before writing.",
      severity: "error",
      beyondRouter: true,
    },
    reverted: {
      message: ({ url, otherUrl, names: [router] = [] }, page) =>
        `The user left ${page(url)}, and comes back to ${place(otherUrl)}: a replace wrote that URL past ${router}, which put its own back as it went on.`,
      fix: "Change the URL through the router, and not with history.replaceState().",
    },
  },
  expects({ culprit: { type, from, to, url }, navigations: [write], finding }) {
    if (type === "traverse" && write)
      return { title: `a return to ${place(write.url)} keeps its URL`, kind: "at-url", url: write.url };
    if (finding.variant === "late" && from?.url)
      return { title: `a return to ${place(from.url)} keeps its URL`, kind: "at-url", url: from.url };
    const [before = {}, after = {}] = [from, to].map((entry) => asPlainObject(entry?.historyState));
    const marks = routersIn(from?.historyState).flatMap((router) => router.marks);
    const key = marks.find((mark) => mark in before && !(mark in after)) ?? "";
    return { title: `${place(url)} keeps the router's keys in history.state`, kind: "state-has-key", key };
  },
  changes: ({ culprit, finding }) =>
    culprit.type === "traverse" ? [] : [{ kind: finding.variant === "late" ? "drop" : "merge", writes: [culprit] }],
  watch(report, presence) {
    /** The keys are missed only on a return to the entry, so they can be put back at any time until it is left. */
    let suspect: { key: string; marks: string[]; reported: Reported } | undefined;
    const hearOverwrites = watchOverwrites("late", presence, ({ traversal, replace, reached }) =>
      report({
        variant: "late",
        facts: { ...arrivalOf(reached), otherUrl: replace.url },
        culprit: replace,
        context: [traversal],
        kind: "url",
      }),
    );
    const hearReverts = watchRevertedUrls(({ router, write, push }, traversal) => {
      if (isOwn(write)) return;
      report({
        variant: "reverted",
        facts: { url: write.url, otherUrl: traversal.url, names: [router.name] },
        culprit: traversal,
        context: [write, push],
        caller: write,
        anyCaller: true,
        kind: router.name,
      });
    });
    return (step) => {
      const { event, committed } = step;
      hearOverwrites(step);
      hearReverts(step);
      if (committed && committed.to?.key !== suspect?.key) suspect = undefined;
      if (event.type !== "currententrychange" || committed?.type !== "replace") return;
      const { from, to } = committed;
      if (to?.historyState === undefined) return;
      const state = asPlainObject(to.historyState) ?? {};
      if (suspect?.marks.some((key) => key in state)) suspect.reported.withdraw();

      const lost = routersIn(from?.historyState).find(({ marks }) => !marks.some((key) => key in state));
      if (!lost || isOwn(committed) || !writesState(committed)) return;
      // The keys may be in the part that was not recorded, or in an object that had to be escaped.
      if (isCut(to.historyState) || (isTagged(to.historyState) && to.historyState.$ === "object")) return;
      const mark = lost.marks.find((key) => key in (asPlainObject(from?.historyState) ?? {}));
      const reported = report({
        variant: "keys",
        facts: { url: committed.url, names: [lost.name, mark ?? ""] },
        culprit: committed,
        anyCaller: true,
        kind: lost.name,
      });
      suspect = { key: to.key, marks: lost.marks, reported };
    };
  },
};
