import browser from "webextension-polyfill";

export const LOOK_MS = 50;

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

async function documentOf(tabId: number): Promise<string | undefined> {
  const frame = await browser.webNavigation.getFrame({ tabId, frameId: 0 });
  return (frame as { documentId?: string } | null)?.documentId;
}

/**
 * Runs a function in the tab's top document. It rejects if that document goes first: Chromium never answers for a
 * function whose promise was still pending then.
 */
export async function inPage<Args extends unknown[], Result>(
  tabId: number,
  world: "MAIN" | "ISOLATED",
  func: (...args: Args) => Result,
  ...args: Args
): Promise<Awaited<Result> | undefined> {
  const documentId = await documentOf(tabId);
  const target = { tabId, ...(documentId !== undefined && { documentIds: [documentId] }) };
  const answer = browser.scripting.executeScript({ target, func, args, world, injectImmediately: true });
  for (;;) {
    const results = await Promise.race([answer, pause(LOOK_MS)]);
    if (results) return results[0]?.result as Awaited<Result> | undefined;
    if ((await documentOf(tabId)) !== documentId) throw new Error("The page was left.");
  }
}
