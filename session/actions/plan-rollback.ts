import { TOP_FRAME } from "../events/top-frame.ts";
import type { Model } from "../model/model.ts";
import type { Navigation } from "../history.ts";
import { originOf } from "../urls.ts";
import { sameValue } from "../values/value.ts";
import type { Undo } from "./commands.ts";
import { renderingOf, viaOf, type Plan } from "./plan.ts";

/** A write of `history.state` clears the entry's other state, so an edit of it goes on to put that back. */
function isEndOfEdit({ navigations }: Model, update: Navigation): boolean {
  if (update.type !== "update" || update.cause.action !== "editState") return false;
  const write = navigations[navigations.lastIndexOf(update) - 1];
  return (
    write?.type === "replace" && write.cause.action === "editState" && sameValue(write.from?.state, update.to?.state)
  );
}

/** Whether it changed something that the user could want back. */
export function canRollBack(model: Model, navigation: Navigation): boolean {
  const { from, to, cause, frame } = navigation;
  if (navigation.rolledBack || navigation.bookkeeping || cause.action === "rollBack") return false;
  if (navigation.beyondUndo || navigation.redirectOf || isEndOfEdit(model, navigation)) return false;
  if (frame !== TOP_FRAME && !model.frames.get(frame)?.live) return false;
  if (!to) return navigation.outcome === "pending";
  if (!from) return false;
  const unchanged = from.key === to.key && from.url === to.url && sameValue(from.state, to.state);
  if (navigation.type === "reload") return !unchanged || navigation.outcome === "pending";
  return !(unchanged && navigation.crossDocument);
}

/** What Roll back would undo, newest first: one navigation, or with `downTo` all that came after that one. */
export function rollbackTargets(model: Model, downTo?: Navigation, frame?: string): Navigation[] {
  const targets: Navigation[] = [];
  for (let at = model.navigations.length - 1; at >= 0; at--) {
    const navigation = model.navigations[at];
    if (!navigation || navigation === downTo) break;
    if ((frame !== undefined && navigation.frame !== frame) || !canRollBack(model, navigation)) continue;
    targets.push(navigation);
    if (!downTo) break;
  }
  return targets;
}

function undoOf(navigation: Navigation): Undo | string {
  const { from, to, type } = navigation;
  if (!from || !to) return { kind: "stop" };
  const delta = type === "push" ? -1 : -(navigation.steps ?? 0);
  const detour = delta && originOf(from.url) !== originOf(to.url) ? { from: to.key, delta } : undefined;
  if (type === "push") return { kind: "return", key: from.key, remove: to.key, detour };
  if (type === "traverse") return { kind: "return", key: from.key, detour };
  if (from.state === undefined || from.url === null)
    return "The entry's earlier state was not recorded, so it cannot be restored.";
  if (type !== "replace") return { kind: "restoreState", key: to.key, state: from.state };
  const place = { url: from.url, state: from.state, historyState: from.historyState };
  return { kind: "restore", key: to.key, via: viaOf(navigation), place, rendering: renderingOf(navigation, from) };
}

export function planRollback(model: Model, navigation: Navigation): Plan {
  const undo = undoOf(navigation);
  if (typeof undo === "string") return { impossible: undo };
  const { pruned, frame, id, from, to } = navigation;
  const endsAt = to && from?.url ? [from.url] : undefined;
  const caveats = [
    to && navigation.type === "push" && model.frames.get(frame)?.api === "native"
      ? "A browser cannot remove an entry, so the pushed one stays ahead, marked as rolled back."
      : "",
    pruned ? `The ${pruned === 1 ? "entry" : `${pruned} entries`} that it pruned cannot be brought back.` : "",
    navigation.navigate?.formData ? "What its POST did on the server is not undone." : "",
  ];
  return {
    frame,
    command: { kind: "rollBack", navigation: id, undo, endsAt },
    caveat: caveats.filter(Boolean).join(" "),
  };
}
