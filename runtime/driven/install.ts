import type { CommandResult } from "../../session/actions/commands.ts";
import { EVENTS_BINDING, PAGE_PORT, type PagePort } from "../../session/driven-page.ts";
import { findElement } from "../control/find-element.ts";
import { runCommand } from "../control/run-command.ts";
import { noteListeners } from "../control/survey/listeners.ts";
import { applyPolyfill } from "../polyfill/apply-polyfill.ts";
import { createBatcher } from "../recorder/batch.ts";
import { queueMicrotask } from "../recorder/builtins.ts";
import { createRecorder } from "../recorder/recorder.ts";
import { watchViews } from "../recorder/views/watch-views.ts";
import { keepFrameInReach, keepOutOfCache, withoutOwnReason } from "./back-forward-cache.ts";
import { holdTimedWrites } from "./hold-timed-writes.ts";
import { relayLastWords, type Send } from "./last-words.ts";

/** The parameters of the function that this script is wrapped in. `keepsPages`: the back/forward cache is on. */
declare const forcePolyfill: boolean;
declare const keepsPages: boolean;

/** A test presses on before the page has had any idle time, and does not mind waiting while it is read. */
const PRESS_MS = 500;

function install(send: (json: string) => Promise<unknown>): void {
  applyPolyfill({ force: forcePolyfill });
  let received: Promise<unknown> | undefined;
  const direct: Send = (json) => send(json).catch(() => {});
  const deliver = keepsPages ? relayLastWords(direct) : direct;
  const hear = keepsPages ? keepFrameInReach() : undefined;
  const recorder = createRecorder({ inherits: true });
  recorder.addViews((context, api) => watchViews(context, api, PRESS_MS));
  const batcher = createBatcher((json, leaving) => void (received = deliver(json, leaving)));
  const port: PagePort = {
    async run(command) {
      const settling = command.kind === "move" && command.move.kind === "settle" ? command.move : undefined;
      // Whoever waits for the page to settle wants its view next.
      if (settling) void recorder.look(false);
      const result = await new Promise<CommandResult>((resolve) => runCommand(recorder, command, resolve));
      if (settling?.glance && !result.unloading) await recorder.look(false);
      return result;
    },
    flush: async () => received,
    look: () => recorder.look(true),
    mayChange: (ms) => recorder.work.isRequesting(0, false) || recorder.work.timerDelays(0, ms).length > 0,
    find: findElement,
    taskOrigin: recorder.taskOrigin,
    holdTimedWrites: () => holdTimedWrites(recorder),
    keepOutOfCache,
  };
  Object.defineProperty(window, Symbol.for(PAGE_PORT), { value: port });
  recorder.start((event) => {
    hear?.(event);
    batcher.add(keepsPages ? withoutOwnReason(event) : event);
    // Playwright drops what a document says once its successor has come, so nothing waits for a timer. That can be
    // before the script that sets `location` has ended.
    if (event.type === "navigate" && !event.destination.sameDocument) batcher.flush();
    else queueMicrotask(batcher.flush);
  });
  // Firefox runs a driver's script before it has given a page its entries. The recorder then begins in the next task.
  const isEarly = !window.navigation?.currentEntry && location.protocol.startsWith("http") && window.origin !== "null";
  if (!isEarly) recorder.introduce();
  // After the recorder has added its own.
  if (keepsPages) noteListeners();
}

const binding = Reflect.get(window, EVENTS_BINDING) as Parameters<typeof install>[0] | undefined;
if (binding && !(Symbol.for(PAGE_PORT) in window)) install(binding);
