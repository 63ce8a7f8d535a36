import type { CommandResult, Connection } from "../../session/actions/commands.ts";
import { opensDocument } from "../../session/events/opens-document.ts";
import type { PageAnswer, PageCommand } from "../messages.ts";
import type { Inbox } from "./inbox.ts";

/** A frame can be stuck in a loop, and the next document can be one that extensions cannot enter. */
const PATIENCE_MS = 3000;
const SILENCE = "The page was left, but nothing has been heard from the next one. It may have failed to load.";

/** Holds each answer from a page back until the events that came before it have been delivered. */
export function keepInStep(
  subscribe: Connection["subscribe"],
  inbox: Inbox,
  ask: (frame: string, command: PageCommand) => Promise<PageAnswer>,
): Required<Pick<Connection, "send" | "flush">> {
  function until(holds: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      if (holds()) return resolve();
      const end = (): void => (clearTimeout(timer), unsubscribe(), resolve());
      const timer = setTimeout(end, PATIENCE_MS);
      const unsubscribe = subscribe(() => holds() && end());
    });
  }

  async function send(frame: string, command: PageCommand): Promise<CommandResult> {
    let opened: string | undefined;
    const unsubscribe = subscribe((events) => {
      for (const event of events) {
        if (event.frame === frame && opensDocument(event)) opened = event.doc;
      }
    });
    const { position, ...result } = await ask(frame, command);
    const heard = (): boolean => !position || inbox.delivered(frame, position);
    const replaced = (): boolean => opened !== undefined && opened !== position?.doc;
    // Until the frame's next document has spoken, there is nobody to take the next command.
    await until(result.unloading ? replaced : heard);
    unsubscribe();
    return result.unloading && !replaced() ? { ...result, silent: true, message: SILENCE } : result;
  }

  return {
    send,
    flush: (frames) =>
      new Promise((resolve) => {
        setTimeout(resolve, PATIENCE_MS);
        void Promise.all(frames.map((frame) => send(frame, { kind: "flush" }))).then(() => resolve());
      }),
  };
}
