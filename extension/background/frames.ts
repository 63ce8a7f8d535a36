import browser from "webextension-polyfill";
import type { TabStatus } from "../../panel/shell.ts";
import { isWebUrl } from "../../session/urls.ts";
import { injectedScripts, type InjectedScript } from "../injected-scripts.ts";
import type { BridgeAnswer, PageAnswer, PageCommand, ToBridge } from "../messages.ts";

/** A document commits before its scripts are injected, which waits for its first bytes. */
const RETRY_MS = [2, 5, 10, 20, 50, 100, 200, 400];

/** Whether a bridge heard. With no `frameId` it goes to every frame. A document that is attached gets the code for views. */
export async function tell(tabId: number, frameId: number | undefined, message: ToBridge): Promise<boolean> {
  const answer = await browser.tabs
    .sendMessage<ToBridge, BridgeAnswer | undefined>(tabId, message, frameId === undefined ? {} : { frameId })
    .catch(() => undefined);
  if (answer?.hasViews === false && message.kind === "attach" && frameId !== undefined)
    await inject(tabId, frameId, ["views"]).catch(() => {});
  return Boolean(answer);
}

export async function tellNewDocument(tabId: number, frameId: number, message: () => ToBridge): Promise<boolean> {
  for (const delay of RETRY_MS) {
    if (await tell(tabId, frameId, message())) return true;
    await new Promise((resolve) => setTimeout(resolve, delay));
  }
  return false;
}

export async function inject(tabId: number, frameId: number, scripts: InjectedScript[]): Promise<void> {
  const files = scripts.map((name) => injectedScripts[name].file);
  await browser.scripting.executeScript({
    target: { tabId, frameIds: [frameId] },
    files,
    world: "MAIN",
    injectImmediately: true,
  });
}

type Answer = PageAnswer & { needsControl?: boolean };

async function ask(tabId: number, frameId: number, message: ToBridge): Promise<Answer> {
  try {
    const answer = await browser.tabs.sendMessage<ToBridge, Answer | undefined>(tabId, message, { frameId });
    return answer ?? { ok: true, unloading: true };
  } catch (error) {
    const unheard = /does not exist|establish connection|No tab/i.test((error as Error).message);
    // Any other error means that the channel closed after the command arrived: the document unloaded.
    return unheard
      ? { ok: false, message: "That frame is gone, or Navscope cannot reach it." }
      : { ok: true, unloading: true };
  }
}

export async function runCommand(tabId: number, frameId: number, command: PageCommand): Promise<PageAnswer> {
  // More than twice, because the document can be replaced between the steps.
  for (let attempt = 0; attempt < 3; attempt++) {
    const answer = await ask(tabId, frameId, { kind: "command", command });
    if (!answer.needsControl) return answer;
    await inject(tabId, frameId, ["control"]).catch(() => {});
  }
  return { ok: false, message: "The browser does not let Navscope act in that frame." };
}

export async function topUrl(tabId: number): Promise<string | undefined> {
  return (await browser.webNavigation.getFrame({ tabId, frameId: 0 }).catch(() => undefined))?.url;
}

/** Why the top frame has no bridge. */
export async function explainSilence(tabId: number, attachAgain: () => Promise<boolean>): Promise<TabStatus> {
  const url = await topUrl(tabId);
  if (
    isWebUrl(url) &&
    !(await browser.permissions.contains({
      origins: [`${new URL(url ?? "").protocol}//${new URL(url ?? "").hostname}/*`],
    }))
  ) {
    return "no-access";
  }
  if (!url || url === "about:blank") return "blank";
  const probe = browser.scripting.executeScript({ target: { tabId }, func: () => true });
  const reachable = await probe.then(([result]) => result?.result === true).catch(() => false);
  // The probe waits for the document to load, by which time a slow one has its bridge.
  if (reachable && (await attachAgain())) return "ready";
  return reachable ? "needs-reload" : "restricted";
}
