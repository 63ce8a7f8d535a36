import type { CommandResult, Connection, Gesture, Move } from "../session/actions/commands.ts";
import { TOP_FRAME } from "../session/events/top-frame.ts";
import type { Model } from "../session/model/model.ts";
import type { StepAction } from "../session/replay/step.ts";

/** How long the document has to stand still after a step, and after the last, where no next one would show a late effect. */
const QUIET_MS = { step: 60, last: 400 };

/** How long after a step the app's requests count as a part of it, unless something is missing. A page may poll for ever. */
export const AFTERMATH_MS = 3000;

/** A tab that a plan can be played in. */
export interface Driver extends Connection {
  /** What is known of the tab so far. */
  model(): Model;
  /** Begins the action. Its effects are read from the events. Never rejects. */
  perform(frame: string, action: StepAction): Promise<CommandResult>;
  /**
   * Resolves when the app has nothing more under way, or with true if it still has. It need not wait for timers that
   * are due after `patience` ms.
   */
  settle(patience: number, last: boolean): Promise<boolean>;
}

export const sendMove = (connection: Connection, frame: string, move: Move): Promise<CommandResult> =>
  connection.send(frame, { kind: "move", move });

/** Says where a gesture would lead, or fails if its element is not there. */
export const foresee = (connection: Connection, frame: string, gesture: Gesture): Promise<CommandResult> =>
  sendMove(connection, frame, { ...gesture, dry: true });

/** Does everything by commands to the page, as the panel has to. */
export function createCommandDriver(connection: Connection, model: () => Model): Driver {
  let since = Date.now();

  async function visit({ url, replace, fresh }: Extract<StepAction, { kind: "visit" }>): Promise<CommandResult> {
    const showing = model().frames.get(TOP_FRAME)?.url ?? "";
    const fragmentOnly = url.includes("#") && url.split("#")[0] === showing.split("#")[0];
    const result = await sendMove(connection, TOP_FRAME, { kind: "load", url, replace });
    return result.ok && fresh && fragmentOnly ? sendMove(connection, TOP_FRAME, { kind: "load" }) : result;
  }

  return {
    subscribe: (listener) => connection.subscribe(listener),
    send: (frame, command) => connection.send(frame, command),
    model,
    perform(frame, action) {
      since = Date.now();
      if (action.kind === "visit") return visit(action);
      if (action.kind === "repeat") return connection.send(frame, action.command);
      if (action.kind === "traverse") return connection.send(frame, { kind: "go", delta: action.delta });
      return sendMove(connection, frame, action.kind === "reload" ? { kind: "load" } : action);
    },
    async settle(patience, last) {
      const ms = last ? QUIET_MS.last : Math.min(QUIET_MS.step, patience);
      const move: Move = { kind: "settle", ms, patience: Math.min(patience, AFTERMATH_MS), since };
      return (await sendMove(connection, TOP_FRAME, move)).busy ?? false;
    },
  };
}
