import type { Rendering } from "../../session/routers/router.ts";
import { hostOf } from "../polyfill/host-interface.ts";
import type { Undo, Via } from "../../session/actions/commands.ts";
import { asProgress, type Actor, type Progress } from "./actor.ts";
import { onEntry, traverseBy, traverseTo } from "./traverse.ts";
import { rebuild, rebuildPlace, writeEntry, writeState, type LivePlace } from "./write-entry.ts";

/** An `Undo` with its states as live values, as code in the page has them. */
export type LiveUndo =
  | Extract<Undo, { kind: "stop" | "return" }>
  | { kind: "restore"; key: string; via: Via; place: LivePlace; rendering?: Rendering }
  | { kind: "restoreState"; key: string; state: unknown };

export function rebuildUndo(undo: Undo): LiveUndo {
  if (undo.kind === "restore") return { ...undo, place: rebuildPlace(undo.place) };
  return undo.kind === "restoreState" ? { ...undo, state: rebuild(undo.state) } : undo;
}

function returnTo(actor: Actor, { key, detour, remove }: Extract<Undo, { kind: "return" }>): Progress {
  const { navigation } = actor;
  const listed = navigation.entries().some((entry) => entry.key === key);
  if (!listed && detour && navigation.currentEntry?.key === detour.from) return traverseBy(actor, detour.delta);
  const progress = traverseTo(actor, key);
  const committed = progress.committed.then(() => {
    const ahead = navigation.entries().slice((navigation.currentEntry?.index ?? 0) + 1);
    if (remove && ahead.some((entry) => entry.key === remove)) hostOf(navigation)?.removeEntry(remove);
  });
  return { committed, finished: Promise.all([progress.finished, committed]).then(([note]) => note) };
}

/**
 * Undoes one navigation through the app's own handlers. One that is still in flight is aborted by the navigation that
 * undoes it, or by `stop()` if it has changed nothing yet.
 */
export function undoNavigation(actor: Actor, undo: LiveUndo): Progress {
  const { navigation, act } = actor;
  switch (undo.kind) {
    case "stop":
      act(() => window.stop());
      return asProgress(Promise.resolve());
    case "return":
      return returnTo(actor, undo);
    case "restore":
      return onEntry(actor, undo.key, () => writeEntry(actor, "replace", undo.via, undo.place, undo.rendering));
    case "restoreState":
      return onEntry(actor, undo.key, () => {
        if (navigation.transition?.navigationType === "reload") act(() => window.stop());
        writeState(actor, undo.state);
        return asProgress(Promise.resolve());
      });
  }
}
