import type { EventOf } from "../events/schema.ts";
import { markRolledBack } from "./frames.ts";
import type { Frame, Navigation } from "../history.ts";

/** How far back to look past other frames' navigations. */
const REACH = 200;

export function applyStateStorage(frame: Frame, { key, items }: EventOf<"statestorage">): void {
  const at = frame.entries.findIndex((entry) => entry.key === key);
  const entry = frame.entries[at];
  if (entry) frame.entries[at] = { ...entry, stateStorage: items };
}

/** The app has undone navigations itself, by the frame's latest. Roll back then passes over them all. */
export function applyRollback(frame: Frame, { count }: EventOf<"rollback">, navigations: Navigation[]): void {
  const own = navigations.slice(-REACH).filter((navigation) => navigation.frame === frame.id && navigation.navigate);
  const undoing = own.pop();
  if (!undoing || count === 0) return;
  undoing.beyondUndo = true;
  for (const undone of own.slice(-count)) {
    undone.rolledBack = true;
    if (undone.type === "push" && undone.to) markRolledBack(frame, undone.to.key);
  }
}
