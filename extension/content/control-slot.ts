import type { runCommand } from "../../runtime/control/run-command.ts";

/**
 * The code that carries out commands is injected with a document's first command, so that other pages never load it.
 * For that moment the page script leaves this on the window.
 */
export interface ControlSlot {
  navscopeControl?(run: typeof runCommand): void;
}
