import type { Navigation } from "../../history.ts";
import { routersIn } from "../../routers/state.ts";
import type { Router } from "../../routers/router.ts";
import { sameValue } from "../../values/value.ts";
import type { RuleEvent } from "./rule.ts";

const REMEMBERED_ENTRIES = 50;

/** A URL that was written past a router, which put the one that it knew back as it pushed the next entry. */
export interface RevertedUrl {
  router: Router;
  write: Navigation;
  push: Navigation;
}

/** A router that has heard of a new URL gives the entry a new state. */
function routerPassedBy({ type, from, to, cause }: Navigation): Router | undefined {
  if (type !== "replace" || cause.call !== "history.replaceState" || !from || !to || from.url === to.url)
    return undefined;
  const [router] = routersIn(from.historyState);
  const isUnheard = sameValue(from.historyState, to.historyState) || routersIn(to.historyState).length === 0;
  return isUnheard ? router : undefined;
}

const writerOf = ({ cause }: Navigation): string | undefined => cause.stack?.split("\n", 1)[0];

/** Tells of each return to an entry that has lost its URL in this way. */
export function watchRevertedUrls(
  onReturn: (reverted: RevertedUrl, traversal: Navigation) => void,
): (step: RuleEvent) => void {
  const byKey = new Map<string | undefined, RevertedUrl>();
  /** Of the current entry. `known` is the URL from before the first such write. */
  let open: { router: Router; write: Navigation; known: string | null | undefined; revert?: Navigation } | undefined;

  return ({ committed }) => {
    if (!committed || committed.type === "update") return;
    const { type, from, to, navigate } = committed;
    const [router, earlier] = [routerPassedBy(committed), open];
    open = undefined;
    if (type === "traverse") {
      const reverted = byKey.get(to?.key);
      if (reverted && byKey.delete(to?.key)) onReturn(reverted, committed);
    } else if (type === "push") {
      const isRouters = earlier?.revert && navigate?.sameTask && writerOf(earlier.revert) === writerOf(committed);
      if (byKey.size >= REMEMBERED_ENTRIES) byKey.clear();
      if (isRouters) byKey.set(from?.key, { router: earlier.router, write: earlier.write, push: committed });
    } else if (earlier && to?.url === earlier.known) {
      const isReverted = from?.url !== earlier.known && writerOf(committed) !== writerOf(earlier.write);
      if (isReverted) open = { ...earlier, revert: committed };
    } else if (earlier && (router || routersIn(to?.historyState).length === 0)) {
      open = { ...earlier, write: committed, revert: undefined };
    } else if (router) {
      open = { router, write: committed, known: from?.url };
    }
  };
}
