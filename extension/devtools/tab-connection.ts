import { signal, type ReadonlySignal } from "@preact/signals";
import browser, { type Runtime } from "webextension-polyfill";
import type { SeenRequest, TabStatus, TestBench } from "../../panel/shell.ts";
import type { Connection } from "../../session/actions/commands.ts";
import type { SessionEvent } from "../../session/events/schema.ts";
import { originOf } from "../../session/urls.ts";
import { isEventsMessage, type EventsMessage, type Sender } from "../messages.ts";
import { isParkedFor, type Parked } from "../parked.ts";
import { linkToBackground, type BackgroundLink } from "./background-link.ts";
import { keepInStep } from "./in-step.ts";
import { createInbox, frameNumber } from "./inbox.ts";

const REPAIR_MS = 200;

export interface TabConnection extends Connection {
  status: ReadonlySignal<TabStatus>;
  background: BackgroundLink;
  onRequest: TestBench["onRequest"];
  /** The origins of the tab's frames, as the browser reports them. */
  origins: ReadonlySet<string | undefined>;
}

export function connectToTab(tabId: number): TabConnection {
  const status = signal<TabStatus>("connecting");
  const listeners = new Set<(events: SessionEvent[], size: number) => void>();
  const requestListeners = new Set<(request: SeenRequest) => void>();
  const origins = new Set<string | undefined>();
  const repairs = new Set<string>();

  /** At most one of each kind per frame at a time, however much a page sends. */
  function repair(kind: "resync" | "offerPolyfill", frame: string): void {
    const key = `${kind} ${frame}`;
    if (repairs.has(key)) return;
    repairs.add(key);
    const request = (): void => {
      repairs.delete(key);
      background.request(kind, { frameId: frameNumber(frame) }).catch(() => {});
    };
    setTimeout(request, REPAIR_MS);
  }

  const inbox = createInbox((events, size) => {
    for (const event of events) {
      if (event.type === "gap" && (event.reason === "lost" || event.reason === "queue")) repair("resync", event.frame);
      if ("api" in event && event.api === "missing") repair("offerPolyfill", event.frame);
    }
    for (const listener of Array.from(listeners)) listener(events, size);
  });

  function receive(message: EventsMessage, { frameId, url }: Sender): void {
    origins.add(originOf(url));
    inbox.add(message, frameId);
  }

  const address = crypto.randomUUID();
  // Firefox gives a panel no storage.
  const session = (browser.storage as typeof browser.storage | undefined)?.session;
  session?.onChanged.addListener((changes) => {
    for (const [key, change] of Object.entries(changes)) {
      const parked = (change as { newValue?: Parked }).newValue;
      if (!parked || !isParkedFor(address, key)) continue;
      inbox.add(parked.message, parked.frameId);
      void session.remove(key);
    }
  });

  const background = linkToBackground(tabId, address, {
    message(message) {
      if (message.kind === "status") status.value = message.status;
      else if (message.kind === "events") receive(message.message, message.sender);
      else if (message.kind === "request") for (const listener of requestListeners) listener(message.request);
      else inbox.addLoadError(message.frameId, message.url, message.reason);
    },
    orphaned: () => (status.value = "orphaned"),
  });

  browser.runtime.onMessage.addListener((message: unknown, { tab, frameId = 0, url = "" }: Runtime.MessageSender) => {
    if (tab?.id !== tabId || !isEventsMessage(message)) return undefined;
    receive(message, { frameId, url });
    return Promise.resolve(true);
  });

  const subscribe: Connection["subscribe"] = (listener) => {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  };
  const commands = keepInStep(subscribe, inbox, (frame, command) =>
    background
      .request("command", { frameId: frameNumber(frame), command })
      .catch((error: Error) => ({ ok: false, message: `No answer came from the page. ${error.message}` })),
  );

  const onRequest: TestBench["onRequest"] = (listener) => {
    requestListeners.add(listener);
    return () => void requestListeners.delete(listener);
  };

  return { status, background, origins, subscribe, onRequest, ...commands };
}
