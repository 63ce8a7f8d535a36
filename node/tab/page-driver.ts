import { setTimeout as delay } from "node:timers/promises";
import type { ElementHandle, Frame } from "playwright-core";
import { debug, logError } from "../../drive/debug.ts";
import type { CommandResult, Gesture, Glance, Move } from "../../session/actions/commands.ts";
import { PAGE_PORT, type PagePort } from "../../session/driven-page.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { AFTERMATH_MS, foresee, sendMove, type Driver } from "../../drive/driver.ts";
import type { StepAction } from "../../session/replay/step.ts";
import { isWebUrl } from "../../session/urls.ts";
import type { Tab } from "./tab.ts";

/** An element that is covered, or shows only on hover, gets its events from a script after this long. */
const ACTIONABLE_MS = 1500;
const QUIET_MS = 30;
/** After this the page is asked again, since it may by then know a request to be a long poll. */
const REQUEST_MS = 250;
const AWAITED_REQUESTS = new Set(["document", "script", "fetch", "xhr"]);

async function useElement(element: ElementHandle, gesture: Exclude<Gesture, { kind: "submit" }>): Promise<unknown> {
  const options = { timeout: ACTIONABLE_MS, noWaitAfter: true };
  switch (gesture.kind) {
    case "click":
      return element.click(options);
    case "check":
      return (await element.isChecked()) === gesture.checked || element.click(options);
    case "press":
      return element.press(gesture.key, options);
    case "fill":
      return gesture.element.tag === "select"
        ? element.selectOption({ value: gesture.value }, options)
        : element.fill(gesture.value, options);
  }
}

/** With real input where it can, so that the page sees trusted events and a user's activation. */
async function makeGesture(tab: Tab, frame: Frame, gesture: Gesture): Promise<CommandResult> {
  const id = tab.idOf(frame);
  const { leadsTo } = await foresee(tab, id, gesture);
  if (gesture.kind === "submit" || (leadsTo && !isWebUrl(leadsTo))) return sendMove(tab, id, gesture);
  const handle = await frame.evaluateHandle(
    ([name, element]) => (Reflect.get(window, Symbol.for(name)) as PagePort).find(element),
    [PAGE_PORT, gesture.element] as const,
  );
  const element = handle.asElement() as ElementHandle | null;
  try {
    if (!element || !(await element.isVisible())) return await sendMove(tab, id, gesture);
    await useElement(element, gesture);
    return { ok: true };
  } catch (error) {
    logError(error);
    return await sendMove(tab, id, gesture);
  } finally {
    handle.dispose().catch(logError);
  }
}

/** Playwright begins its errors with the name of the method that failed. */
const METHOD = /^\w+\.\w+: /;

/** For `catch`: gives what the browser said, less Playwright's log. Throws any other error, which is Navscope's own. */
export function describeFailure(error: Error): CommandResult {
  if (!METHOD.test(error.message) && !/has been closed|was destroyed|was detached/.test(error.message)) throw error;
  logError(error);
  return { ok: false, message: error.message.split("\n")[0]?.replace(METHOD, "") };
}

export interface PageDriver extends Driver {
  /** Marks the start of an action that is made some other way, or was at this time. */
  begin(time?: number): void;
  /** Settles, and has the page read. */
  glance(frame: string, glance: Glance): Promise<boolean>;
}

/** From a blank page, so that the first step pushes an entry and starts a list of its own. */
export async function createPageDriver(tab: Tab): Promise<PageDriver> {
  const driver = drivePage(tab);
  if (tab.page.url() !== "about:blank") await tab.page.goto("about:blank");
  await tab.flush();
  return driver;
}

/** Plays steps with the browser's own controls and real input, from wherever the page is. */
export function drivePage(tab: Tab): PageDriver {
  const { page } = tab;
  const committed = { waitUntil: "commit" } as const;
  let began = Date.now();

  async function perform(id: string, action: StepAction): Promise<CommandResult> {
    const frame = tab.frameOf(id);
    if (!frame) return { ok: false, message: "That frame is gone." };
    if (action.kind === "repeat") return tab.send(id, action.command);
    if (action.kind === "visit") {
      if (!isWebUrl(action.url)) return { ok: false, message: "Only http and https URLs are replayed." };
      if (action.replace) return sendMove(tab, id, { kind: "load", url: action.url, replace: true });
      await page.goto(action.url, committed);
    } else if (action.kind === "reload") {
      await page.reload(committed);
    } else if (action.kind === "traverse") {
      if (Math.abs(action.delta) > 1) return tab.send(id, { kind: "go", delta: action.delta });
      // Playwright waits for the top frame to move, which it does not if a child does, or if the app cancels.
      (action.delta < 0 ? page.goBack(committed) : page.goForward(committed)).catch(logError);
    } else {
      return makeGesture(tab, frame, action);
    }
    return { ok: true };
  }

  const requesting = ({ held }: Partial<CommandResult> = {}): boolean =>
    Array.from(tab.requests).some(
      ([request, start]) =>
        start >= began &&
        AWAITED_REQUESTS.has(request.resourceType()) &&
        !(Array.isArray(held) && held.includes(request.url())),
    );

  async function settle(frame: string, patience: number, glance?: Glance): Promise<boolean> {
    const deadline = Date.now() + Math.min(patience, AFTERMATH_MS);
    let result: CommandResult | undefined;
    // The page cannot see the modules that it is importing.
    for (let waited = true; waited; waited &&= Date.now() < deadline) {
      const left = Math.max(0, deadline - Date.now());
      const move: Move = { kind: "settle", ms: Math.min(patience, QUIET_MS), patience: left, since: began, glance };
      result = await sendMove(tab, frame, move);
      const until = Math.min(deadline, Date.now() + REQUEST_MS);
      for (waited = false; requesting(result) && Date.now() < until; waited = true) await delay(10);
    }
    // A frame that answers has sent its own events first.
    if (!result?.ok || result.unloading || page.frames().length > 1) await tab.flush();
    const busy = result?.busy || requesting(result);
    if (busy)
      debug("wait", `The page is busy with: ${String(result?.pending ?? "") || "a timer, an animation or a script"}`);
    return busy;
  }

  return {
    subscribe: (listener) => tab.subscribe(listener),
    send: (frame, command) => tab.send(frame, command),
    model: () => tab.log.model,
    perform(frame, action) {
      began = Date.now();
      return perform(frame, action).catch(describeFailure);
    },
    begin: (time = Date.now()) => void (began = time),
    settle: (patience) => settle(TOP_FRAME, patience),
    glance: (frame, glance) => settle(frame, Infinity, glance),
  };
}
