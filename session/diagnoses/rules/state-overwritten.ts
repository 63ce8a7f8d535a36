import type { Navigation } from "../../model/types.ts";
import { asPlainObject, isCut, isTagged } from "../../values/value.ts";
import { isOwn } from "../presence.ts";
import { routersIn } from "../../routers/state.ts";
import type { Reported, Rule } from "../rule.ts";
import { place } from "../wording.ts";

/** The recorder's `sameTask` ends at the first microtask, so time has to cover the rest of a task. */
const RESTORE_MS = 20;

/** A fragment navigation also leaves the state null. Routers expect that, and hear of it by `popstate`. */
const writesState = ({ navigate }: Navigation): boolean =>
  navigate !== undefined && !navigate.hashChange && !navigate.sourceElement && navigate.call !== undefined;

export const stateOverwritten: Rule = {
  id: "state-overwritten",
  severity: "warning",
  fix: 'Keep what is there: history.replaceState({ ...history.state, ...yours }, "", url), or use the router\'s own replace.',
  watch(report) {
    let suspect: { key: string; marks: string[]; time: number; reported: Reported } | undefined;
    return ({ event, committed }) => {
      if (event.type !== "currententrychange" || committed?.type !== "replace") return;
      const { from, to, navigate } = committed;
      if (to?.historyState === undefined) return;
      const state = asPlainObject(to.historyState) ?? {};
      if (suspect?.key === to.key && (navigate?.sameTask || committed.start - suspect.time < RESTORE_MS)) {
        if (suspect.marks.some((key) => key in state)) suspect.reported.withdraw();
      } else {
        suspect = undefined;
      }

      const lost = routersIn(from?.historyState).find(({ marks }) => !marks.some((key) => key in state));
      if (!lost || isOwn(committed) || !writesState(committed)) return;
      // The keys may be in the part that was not recorded, or in an object that had to be escaped.
      if (isCut(to.historyState) || (isTagged(to.historyState) && to.historyState.$ === "object")) return;
      const mark = lost.marks.find((key) => key in (asPlainObject(from?.historyState) ?? {}));
      const reported = report({
        message: `A replace on ${place(to.url)} dropped ${lost.name}'s "${mark}" from history.state, so Back and Forward to this entry can show the wrong page or reload it.`,
        culprit: committed,
        kind: lost.name,
      });
      suspect = { key: to.key, marks: lost.marks, time: event.time, reported };
    };
  },
};
