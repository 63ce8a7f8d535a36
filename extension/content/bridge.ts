import type { Browser } from "webextension-polyfill";
import type { CommandResult } from "../../session/actions/commands.ts";
import type { BridgeAnswer, EventsMessage, ToBridge, Mailbox } from "../messages.ts";
import { parkingKey, type Parked } from "../parked.ts";
import { BRIDGE_READY, HANDSHAKE, openChannel, type Channel, type FromPage, type ToPage } from "./channel.ts";
import { leaveHandover, takeHandover } from "./handover.ts";
import { createOutbox } from "./outbox.ts";
import { world, type World } from "./world.ts";

// webextension-polyfill would add 10 kB to every frame that is recorded, and both browsers' `chrome` has promises.
declare const chrome: Browser;
const { runtime } = chrome;

/** The background tells a new document within milliseconds whether it is inspected. */
const STANDBY_MS = 3000;

const isPrerendering = (): boolean => (document as { prerendering?: boolean }).prerendering === true;

function parentIsInspected(): boolean {
  try {
    return window !== parent && (parent as World).navscopeBridge?.isInspected() === true;
  } catch {
    return false;
  }
}

/** It fails in Firefox, whose content scripts have no session storage and need none, and for a very large message. */
async function park({ address, frameId }: Mailbox, message: EventsMessage): Promise<void> {
  await chrome.storage.session.set({ [parkingKey(address)]: { message, frameId } satisfies Parked });
}

function parseResult(detail: string): [id: unknown, result: CommandResult] | undefined {
  try {
    const [id, { ok, message, ...rest }] = JSON.parse(detail) as [unknown, Record<string, unknown>];
    const text = typeof message === "string" ? message.slice(0, 2000) : undefined;
    return [id, { ...rest, ok: ok === true, message: text }];
  } catch {
    return undefined;
  }
}

function bridge(page: Channel<ToPage, FromPage>): void {
  let mode: "idle" | "standby" | "inspected" = "idle";
  let mailbox: Mailbox | undefined;
  let leavingOrigin = false;
  let hasViews = false;
  let lastCommand = 0;
  const answers = new Map<unknown, (result: CommandResult) => void>();
  const outbox = createOutbox({
    async send(message, urgent) {
      // Chromium leaves the old scripts running when the extension is reloaded.
      if (!runtime.id) return detach();
      if (urgent && mailbox) park(mailbox, message).catch(() => {});
      // Not a port: Chromium closes those of a page in the back/forward cache without telling it.
      return runtime.sendMessage(message);
    },
    // The visible page and a prerendered one share a tab.
    mustWait: () => isPrerendering() || mode === "idle",
    giveUp: detach,
  });

  function onPageHide(event: Event): void {
    if (!event.isTrusted) return;
    if (mode === "standby") {
      page.send("drain", "");
      detach();
    } else if (mode === "inspected" && mailbox && !leavingOrigin && runtime.id) {
      leaveHandover(mailbox.address);
    }
  }

  function onPageShow(event: PageTransitionEvent): void {
    if (!event.persisted || mode !== "inspected") return;
    leavingOrigin = false;
    takeHandover();
    outbox.resume();
  }

  function onNavigate({ destination }: NavigateEvent): void {
    leavingOrigin = !destination.url.startsWith(`${origin}/`);
  }

  function onActivation(): void {
    if (mode === "inspected") attach(true);
  }

  function watch(): void {
    addEventListener("pagehide", onPageHide);
    addEventListener("pageshow", onPageShow);
    document.addEventListener("prerenderingchange", onActivation);
    (window.navigation as Navigation | undefined)?.addEventListener?.("navigate", onNavigate);
  }

  function attach(resync: boolean): void {
    const starts = resync || mode !== "inspected";
    mode = "inspected";
    watch();
    takeHandover();
    if (starts) page.send("start", "");
    outbox.resume();
  }

  function detach(): void {
    if (mode !== "idle") page.send("stop", "");
    mode = "idle";
  }

  function standBy(): void {
    if (mode !== "idle") return;
    const address = takeHandover();
    if (address) mailbox = { address, frameId: 0 };
    if (address || parentIsInspected()) return attach(false);
    mode = "standby";
    watch();
    page.send("standby", "");
    setTimeout(() => mode === "standby" && !isPrerendering() && detach(), STANDBY_MS);
  }

  page.on("events", (batch) => mode !== "idle" && outbox.add(batch, false));
  page.on("lastEvents", (batch) => mode !== "idle" && outbox.add(batch, true));
  page.on("hasViews", () => (hasViews = true));
  page.on("result", (detail) => {
    const parsed = answers.size > 0 && detail.length < 100_000 ? parseResult(detail) : undefined;
    if (!parsed) return;
    answers.get(parsed[0])?.(parsed[1]);
    answers.delete(parsed[0]);
  });

  runtime.onMessage.addListener((received: unknown, _sender: unknown, answer: (result: unknown) => void): true => {
    const message = received as ToBridge;
    if (message.kind === "command") {
      answers.set(++lastCommand, answer);
      page.send("command", JSON.stringify([lastCommand, message.command]));
      return true;
    }
    if (message.kind === "attach") {
      mailbox = message.mailbox;
      attach(message.resync);
    } else {
      detach();
    }
    answer({ hasViews } satisfies BridgeAnswer);
    return true;
  });

  world.navscopeBridge = { standBy, isInspected: () => mode === "inspected" };
  page.send("welcome", world.navscopeOpening ?? "document");
  if (world.navscopeStandby) standBy();
}

function onHandshake(event: Event): void {
  const node = (event as FocusEvent).relatedTarget;
  if (node) bridge(openChannel(node));
}

if (!world.navscopeLoaded) {
  world.navscopeLoaded = true;
  addEventListener(HANDSHAKE, onHandshake, { once: true });
  dispatchEvent(new Event(BRIDGE_READY));
}
