import type { Navigation } from "../../history.ts";
import { indexIn, routersIn } from "../../routers/state.ts";
import { pageOf } from "../../urls.ts";
import { asPlainObject, sameValue } from "../../values/value.ts";
import { wasLogin } from "../../views/failure.ts";
import { isLateResponse } from "../../views/late-response.ts";
import { sidesOf } from "../../views/sides.ts";
import { wasSignedOutSince, type Visit } from "../../views/visit.ts";
import type { Presence } from "./presence.ts";
import type { Reported, RuleEvent } from "./rule.ts";

/** A blocker may ask with `confirm()` first, which takes the user's time but gives the page no input. */
const REACH_MS = 30_000;

/** A replace that gave the entry which a traversal had reached another URL, with no input. */
export interface Overwrite {
  traversal: Navigation;
  replace: Navigation;
  /** The stays at the entry that was reached, and after the replace. */
  reached: Visit;
  after: Visit;
}

/** `blocked`: to undo the traversal. `late`: by work of the page that was left. `guard`: as a redirect, which is healthy. */
type Reason = "blocked" | "late" | "guard";

/** A router that redirects gives the entry a new state under the same number, and so knows where it is. */
function isRouterRedirect({ traversal: { from, to }, replace }: Overwrite): boolean {
  const historyState = replace.to?.historyState;
  return routersIn(historyState).some((router) => {
    if (router.redirects) return router.redirects(asPlainObject(from?.historyState), asPlainObject(historyState));
    const keepsNumber = indexIn(router, historyState)?.number === indexIn(router, to?.historyState)?.number;
    return keepsNumber && !sameValue(to?.historyState, historyState);
  });
}

/** Whether the write comes of a timer, a request or scrolling, and not of the traversal. */
function isLate({ traversal: { start }, replace: { navigate }, reached }: Overwrite): boolean {
  const answer = reached.requests.at(-1);
  if (navigate?.timer) return navigate.timer.setAt < start && navigate.timer.delay > 0;
  return answer !== undefined && isLateResponse(answer, start);
}

/** The scroll spy of the page that was left has given this entry a fragment that only that page has. */
function hasForeignFragment({ traversal, replace, reached: { earlier }, after }: Overwrite): boolean {
  const isOtherPage =
    pageOf(traversal.from?.url) !== pageOf(replace.url) && pageOf(replace.url) === pageOf(earlier?.url);
  const isNew = !after.recent.some(({ url }) => url === replace.url);
  return (
    isOtherPage && isNew && earlier?.left !== undefined && !earlier.left.noTarget && Boolean(after.first?.noTarget)
  );
}

function reasonFor(overwrite: Overwrite): Reason | undefined {
  const { traversal, replace, reached, after } = overwrite;
  const { previous: left, earlier } = reached;
  if (replace.url !== traversal.from?.url) return hasForeignFragment(overwrite) ? "late" : undefined;
  if (isLate(overwrite)) return "late";
  const asksForLogin = wasLogin(left) || wasLogin(earlier);
  if (asksForLogin || isRouterRedirect(overwrite) || (earlier && wasSignedOutSince(reached, earlier))) return "guard";
  // A blocker leaves the page alone. If that is the reached entry's now, or has been rendered anew, nothing was undone.
  const view = after.used ? after.first : after.view;
  const sides = view && sidesOf({ ...reached, view }, left);
  if (sides && sides.ours.length + sides.theirs.length > 0 && sides.astray < 0.5) return "late";
  const followsFragment = pageOf(traversal.to?.url) === pageOf(replace.url) && /#(?!!?\/)./.test(replace.url);
  if (followsFragment) return "late";
  // A guard sends the user on from a page that an action of theirs has made obsolete, and renders the page that it chose.
  const isObsolete =
    earlier !== undefined && reached.wroteAt > earlier.start && !left?.left?.fields.some(({ touched }) => touched);
  return isObsolete || (view && !view.still && !left?.used) ? "guard" : "blocked";
}

/** Reports each overwrite that has this reason, and withdraws it if the page then shows another. */
export function watchOverwrites(
  reason: Reason,
  presence: Presence,
  report: (overwrite: Overwrite) => Reported,
): (step: RuleEvent) => void {
  let open: { overwrite: Overwrite; reported?: Reported } | undefined;

  function find(replace: Navigation, after: Visit): Overwrite | undefined {
    const reached = after.previous;
    const traversal = reached?.arrival;
    if (!reached || traversal?.type !== "traverse" || traversal.crossDocument || after.key !== reached.key)
      return undefined;
    if (replace.cause.kind !== "script" || replace.cause.call !== "history.replaceState") return undefined;
    const unprompted = presence.inputAt <= traversal.start && replace.start - traversal.start < REACH_MS;
    return unprompted ? { traversal, replace, reached, after } : undefined;
  }

  return ({ event, committed, visit }) => {
    if (committed?.type === "replace" && visit?.arrival === committed) {
      const overwrite = find(committed, visit);
      open = overwrite && { overwrite };
    } else if (event.type !== "view") return;
    if (!open || open.overwrite.after !== visit || visit.used) return;
    if (reasonFor(open.overwrite) === reason) open.reported ??= report(open.overwrite);
    else open.reported = void open.reported?.withdraw();
  };
}
