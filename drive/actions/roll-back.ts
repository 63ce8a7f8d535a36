import type { Model } from "../../session/model/model.ts";
import type { Navigation } from "../../session/history.ts";
import { pathOf } from "../../session/urls.ts";
import { carryOut } from "./carry-out.ts";
import type { CommandResult, Connection } from "../../session/actions/commands.ts";
import type { Plan } from "../../session/actions/plan.ts";
import { canRollBack, planRollback } from "../../session/actions/plan-rollback.ts";

interface Watching {
  signal?: AbortSignal;
  onStep?: (plan: Exclude<Plan, { impossible: string }>) => void;
}

/** Undoes the navigations in the order given. It passes over those that cannot be undone, and says so. */
export async function rollBack(
  connection: Connection,
  model: Model,
  targets: Navigation[],
  { signal, onStep }: Watching = {},
): Promise<CommandResult> {
  if (targets.length === 0) return { ok: false, message: "There is nothing to roll back." };
  const notes = new Set<string>();
  let undone = 0;
  for (const navigation of targets) {
    if (signal?.aborted) break;
    if (!canRollBack(model, navigation)) continue;
    const plan = planRollback(model, navigation);
    if ("command" in plan) onStep?.(plan);
    const result: CommandResult =
      "impossible" in plan
        ? { ok: false, impossible: true, message: plan.impossible }
        : await carryOut(connection, model, plan.frame, plan.command);
    if (result.ok) {
      undone++;
      // The page says so in its last event, which Playwright can drop along with the document.
      if (result.unloading && !navigation.rolledBack) model.noteUndone(navigation.id);
      for (const note of ["caveat" in plan ? plan.caveat : "", result.message]) if (note) notes.add(note);
    } else if (result.impossible) {
      navigation.beyondUndo = true;
      notes.add(
        `The ${navigation.type} to ${pathOf(navigation.url)} cannot be undone, and is passed over. ${result.message}`,
      );
    } else {
      const where =
        undone > 0 ? `Undid ${undone} of ${targets.length}, and stopped at ${pathOf(navigation.url)}. ` : "";
      return { ok: false, message: where + (result.message ?? "") };
    }
  }
  return { ok: undone > 0, message: Array.from(notes).join(" ") };
}
