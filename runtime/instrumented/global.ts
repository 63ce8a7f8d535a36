import type { CommandResult } from "../../session/actions/commands.ts";
import { rollbackTargets } from "../../session/actions/plan-rollback.ts";
import { rollBack } from "../../session/actions/roll-back.ts";
import type { SessionEvent } from "../../session/events/schema.ts";
import type { Hub } from "./hub.ts";

export interface Navscope {
  /** Calls the listener with each event from now on. Returns the way to unsubscribe. */
  subscribe(listener: (event: SessionEvent) => void): () => void;
  /** Traverses to the entry with this key, in whichever frame has it. Rejects with the reason if that fails. */
  goTo(key: string): Promise<void>;
  /** Undoes the latest navigation that has not been undone. Rejects with the reason if that fails. */
  rollBack(): Promise<void>;
}

function orThrow({ ok, message }: CommandResult): void {
  if (!ok) throw new Error(message);
}

export function createGlobal(hub: Hub, ownFrame: string): Navscope {
  return {
    subscribe: (listener) => hub.subscribe((events) => events.forEach((event) => listener(event))),
    async goTo(key) {
      const frames = Array.from(hub.log.model.frames.values());
      const owner = frames.find((frame) => frame.live && frame.entries.some((entry) => entry.key === key));
      orThrow(await hub.send(owner?.id ?? ownFrame, { kind: "goTo", key }));
    },
    async rollBack() {
      const { model } = hub.log;
      orThrow(await rollBack(hub, model, rollbackTargets(model)));
    },
  };
}
