import browser, { type Runtime } from "webextension-polyfill";
import type { FromPanel } from "../messages.ts";
import { endInspection, graceOver, panelsOf, post, sync, type Inspection } from "./inspections.ts";
import { noteReceived, relayEvents } from "./relay.ts";
import { handlers } from "./requests.ts";
import { releaseTabs } from "./page-test/tested-tab.ts";

function servePanel(port: Runtime.Port): void {
  // Only the extension's own pages may ask for anything. A content script's sender is the web page.
  if (!port.sender?.url?.startsWith(browser.runtime.getURL(""))) return port.disconnect();
  const panel: Inspection = { tabId: -1, port, address: "", sites: new Map() };
  port.onDisconnect.addListener(() => {
    endInspection(panel);
    void releaseTabs((tabId) => tabId === panel.tabId);
  });
  port.onMessage.addListener((received) => {
    const message = received as FromPanel;
    if (message.kind === "received") return noteReceived(message.id);
    const { id, kind, request } = message;
    handlers[kind](panel, request as never).then(
      (answer) => post(panel, { kind: "answer", id, answer }),
      (error: Error) => post(panel, { kind: "answer", id, error: error.message }),
    );
  });
}

void graceOver.then(() => releaseTabs((tabId) => panelsOf(tabId).length === 0));
browser.runtime.onConnect.addListener(servePanel);
browser.storage.local.onChanged.addListener(() => void sync());
browser.runtime.onStartup.addListener(() => void sync());
browser.runtime.onInstalled.addListener(() => void sync());
// In Chromium the panel hears pages itself, so a stopped worker can lose nothing. Firefox's panels cannot, and nor can
// those of Incognito windows, whose pages speak to the ordinary profile.
const isFirefox = typeof document !== "undefined";
browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) =>
  isFirefox || sender.tab?.incognito ? relayEvents(message, sender) : undefined,
);
