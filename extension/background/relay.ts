import type { Runtime } from "webextension-polyfill";
import { isEventsMessage } from "../messages.ts";
import { graceOver, panelsOf, post } from "./inspections.ts";

const ANSWER_MS = 5000;

const receipts = new Map<number, (received: boolean) => void>();
let lastId = 0;

export function noteReceived(id: number): void {
  receipts.get(id)?.(true);
}

/** Passes a page's events on to its tab's panels, and the acknowledgement back. */
export async function relayEvents(
  message: unknown,
  { tab, frameId = 0, url = "" }: Runtime.MessageSender,
): Promise<boolean> {
  if (!isEventsMessage(message)) return false;
  // The message may be what woke the background, and may be its document's last.
  if (panelsOf(tab?.id).length === 0) await graceOver;
  const panels = panelsOf(tab?.id);
  if (panels.length === 0) return false;
  const id = ++lastId;
  const received = new Promise<boolean>((resolve) => {
    receipts.set(id, resolve);
    setTimeout(resolve, ANSWER_MS, false);
  });
  for (const panel of panels) post(panel, { kind: "events", id, message, sender: { frameId, url } });
  return received.finally(() => receipts.delete(id));
}
