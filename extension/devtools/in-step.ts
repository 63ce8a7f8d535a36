import type { CommandResult, Connection } from "../../session/actions/commands.ts";
import { opensDocument } from "../../session/events/opens-document.ts";
import type { PageAnswer, PageCommand } from "../messages.ts";

/** A frame can be stuck in a loop, and the next document can be one that extensions cannot enter. */
const PATIENCE_MS = 3000;
const REMEMBERED_DOCUMENTS = 1000;
const SILENCE = "The page was left, but nothing has been heard from the next one. It may have failed to load.";

/** Holds each answer from a page back until the events that came before it have been delivered. */
export function keepInStep(
  subscribe: Connection["subscribe"],
  ask: (frame: string, command: PageCommand) => Promise<PageAnswer>,
): Required<Pick<Connection, "send" | "flush">> {
  /** By document, the number of its latest event. The one that spoke last comes last. */
  const delivered = new Map<string, number>();
  subscribe((events) => {
    events.forEach(({ doc, seq }, at) => {
      if (events[at + 1]?.doc === doc) return;
      delivered.delete(doc);
      delivered.set(doc, seq);
      if (delivered.size > REMEMBERED_DOCUMENTS) delivered.delete(delivered.keys().next().value ?? "");
    });
  });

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
    const heard = (): boolean => !position || (delivered.get(position.doc) ?? -1) >= position.seq;
    const replaced = (): boolean => opened !== undefined && opened !== position?.doc;
    // Until the frame's next document has spoken, there is nobody to take the next command.
    await until(result.unloading ? replaced : heard);
    unsubscribe();
    return result.unloading && !replaced() ? { ...result, message: SILENCE } : result;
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
