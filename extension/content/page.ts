import type { CommandResult } from "../../session/actions/commands.ts";
import type { runCommand } from "../../runtime/control/run-command.ts";
import { createBatcher } from "../../runtime/recorder/batch.ts";
import { defineProperty, deleteProperty, guard, listen, toJson } from "../../runtime/recorder/builtins.ts";
import type { Watcher } from "../../runtime/recorder/context.ts";
import { createRecorder, type Opening } from "../../runtime/recorder/recorder.ts";
import type { PageCommand } from "../messages.ts";
import {
  BRIDGE_READY,
  HANDSHAKE,
  POLYFILL_COMING,
  POLYFILL_INSTALLED,
  VIEWS_OFFERED,
  VIEWS_WANTED,
  openChannel,
  type Channel,
  type FromPage,
  type ToPage,
} from "./channel.ts";
import type { ControlSlot } from "./control-slot.ts";

const { parse } = JSON;
const SLOT: keyof ControlSlot = "navscopeControl";

function record(channel: Channel<FromPage, ToPage>, opening: Opening): void {
  const recorder = createRecorder({ opening });
  const batcher = createBatcher((json, leaving) => {
    // Firefox destroys the bridge when the extension is reloaded or removed.
    if (!channel.send(leaving ? "lastEvents" : "events", json)) recorder.stop();
  });

  let run: typeof runCommand | undefined;
  function takeControl(injected: typeof runCommand): void {
    run = injected;
    deleteProperty(window, SLOT);
  }

  channel.on("standby", recorder.standBy);
  channel.on("start", () => recorder.start(batcher.add));
  channel.on("stop", recorder.stop);
  channel.on(
    "drain",
    guard(() => {
      recorder.drain(batcher.add);
      batcher.flush();
    }),
  );
  channel.on(
    "command",
    guard((detail: string) => {
      const { 0: id, 1: command } = parse(detail) as [number, PageCommand];
      const answer = (result: CommandResult): void => {
        batcher.flush();
        channel.send("result", toJson([id, { ...result, position: recorder.position() }]));
      };
      if (command.kind === "flush") return answer({ ok: true });
      if (run) return run(recorder, command, answer);
      defineProperty(window, SLOT, { value: takeControl, configurable: true });
      channel.send("result", toJson([id, { needsControl: true }]));
    }),
  );
  listen(window, POLYFILL_COMING, recorder.unbind);
  listen(window, POLYFILL_INSTALLED, recorder.rebind);
  listen(window, VIEWS_OFFERED, ({ detail }: CustomEvent<Watcher>) => {
    recorder.addViews(detail);
    channel.send("hasViews", "");
  });
  dispatchEvent(new Event(VIEWS_WANTED));
}

// A bridge welcomes only one page script, so this does nothing when it is injected a second time.
guard(() => {
  const node = new Comment();
  const channel = openChannel<FromPage, ToPage>(node);
  const knock = (): void => void dispatchEvent(new FocusEvent(HANDSHAKE, { relatedTarget: node }));
  const stopWaiting = listen(window, BRIDGE_READY, knock);
  channel.on(
    "welcome",
    guard((opening: string) => {
      stopWaiting();
      record(channel, opening as Opening);
    }),
  );
  knock();
})();
