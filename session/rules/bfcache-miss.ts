import type { EventOf } from "../events/schema.ts";
import type { Navigation } from "../history.ts";
import type { Rule, Variant } from "./support/rule.ts";
import { listed, place } from "./support/wording.ts";

const CLOSE = "Close it on pagehide, and open it again on pageshow.";
const ABORT = "Abort it on pagehide, or send it with keepalive or sendBeacon().";

/**
 * The reasons that are a page's own doing, each with its name in a sentence and its fix. Others, such as `masked`,
 * a timeout or a full cache, are not. https://html.spec.whatwg.org/multipage/nav-history-apis.html#nrr-details-reason
 */
const reasons = new Map<string, [what: string, fix: string]>([
  ["unload-listener", ["an unload listener", "Listen for pagehide instead of unload."]],
  ["unload-handler", ["an unload listener", "Listen for pagehide instead of unload."]],
  ["lock", ["a Web Lock", "Release the lock on pagehide."]],
  ["websocket", ["an open WebSocket", CLOSE]],
  ["webtransport", ["an open WebTransport", CLOSE]],
  ["rtc", ["an open WebRTC connection", CLOSE]],
  ["mediastream", ["a live media stream", "Stop its tracks on pagehide."]],
  ["fetch", ["an unfinished request", ABORT]],
  ["outstanding-network-request", ["an unfinished request", ABORT]],
  ["broadcastchannel-message", ["an open BroadcastChannel", CLOSE]],
  ["idbversionchangeevent", ["an open IndexedDB connection", CLOSE]],
  ["sharedworker-message", ["a SharedWorker", CLOSE]],
  ["audio-capture", ["audio capture", "Stop its tracks on pagehide."]],
  ["video-capture", ["video capture", "Stop its tracks on pagehide."]],
  ["idledetector", ["an IdleDetector", "Abort it on pagehide."]],
  ["keyboardlock", ["a keyboard lock", "Unlock the keyboard on pagehide."]],
  ["speechrecognition", ["speech recognition", "Abort it on pagehide."]],
  ["paymentrequest", ["an open PaymentRequest", "Abort it on pagehide."]],
  ["otpcredential", ["a pending one-time-password request", "Abort it on pagehide."]],
  ["midi", ["MIDI access", CLOSE]],
  ["webhid", ["an open HID device", CLOSE]],
  ["webserial", ["an open serial port", CLOSE]],
  ["webusb", ["an open USB device", CLOSE]],
  ["webxrdevice", ["a WebXR session", "End it on pagehide."]],
]);

const blockersIn = (names: string[] = []): Map<string, string> =>
  new Map(names.map((name) => reasons.get(name)).filter((known) => known !== undefined));

const blocked: Variant = {
  message: ({ url, names }, page) =>
    `${page(url)} was kept out of the back/forward cache by ${listed(Array.from(blockersIn(names).keys()).sort())}, so the user waits for a full load and loses what was on the page.`,
  fix: ({ names }) => Array.from(new Set(blockersIn(names).values())).join(" "),
};

export const bfcacheMiss: Rule = {
  id: "bfcache-miss",
  summary: "The page keeps itself out of the back/forward cache",
  severity: "info",
  fix: "Listen for pagehide instead of unload, and let go of connections and locks in it.",
  variants: {
    blocked,
    request: { ...blocked, mayBeHaste: true },
  },
  expects: ({ culprit }) => ({
    title: `${place(culprit.url)} comes back from the back/forward cache`,
    kind: "from-cache",
  }),
  watch(report) {
    /** By entry key, the pagehide of a document that had an unload listener. Chromium gives `masked` for that. */
    const unloaded = new Map<string | undefined, EventOf<"pagehide">>();
    let key: string | undefined;

    function onLoad(event: EventOf<"document">, navigation: Navigation): void {
      const given = event.notRestoredReasons ?? [];
      // A page that asks not to be stored has chosen this, whatever else it does.
      if (given.some((reason) => reason.includes("no-store"))) return;
      const unload = given.includes("masked") ? unloaded.get(key) : undefined;
      const all = unload ? [...given, "unload-listener"] : given;
      const own = all.filter((reason) => reasons.has(reason));
      if (own.length === 0) return;
      report({
        variant: own.every((reason) => reasons.get(reason)?.[1] === ABORT) ? "request" : "blocked",
        facts: { url: event.url, names: own },
        culprit: navigation,
        stack: unload?.stack ?? "",
        kind: Array.from(blockersIn(own).keys()).sort().join(),
      });
    }

    return ({ event, committed }) => {
      if (committed) key = committed.to?.key;
      if (event.type === "snapshot") key = event.entries[event.index]?.key;
      if (event.type === "document" && event.loadType === "back_forward" && committed) onLoad(event, committed);
      if (event.type !== "pagehide") return;
      if (event.unloadListener) unloaded.set(key, event);
      else unloaded.delete(key);
    };
  },
};
