import type { BrowserContext, BrowserContextOptions, Page } from "playwright-core";

/** What each of an audit's tabs starts with. */
export interface StartingState {
  /** What a test's own browser context was made with. */
  context?: Pick<
    BrowserContextOptions,
    "httpCredentials" | "extraHTTPHeaders" | "ignoreHTTPSErrors" | "locale" | "viewport"
  >;
  storageState?: BrowserContextOptions["storageState"];
  /** Playwright's storage state leaves this out. */
  sessionStorage?: { origin: string; items: [string, string][] };
}

/** The cookies and the storage that a page has now. */
export async function captureState(page: Page): Promise<StartingState> {
  const storageState = await page.context().storageState({ indexedDB: true });
  const read = (): StartingState["sessionStorage"] => ({
    origin: location.origin,
    items: Object.entries(sessionStorage),
  });
  return { storageState, sessionStorage: await page.evaluate(read).catch(() => undefined) };
}

export async function restoreSessionStorage(context: BrowserContext, state: StartingState): Promise<void> {
  if (!state.sessionStorage?.items.length) return;
  await context.addInitScript(({ origin, items }) => {
    const isFresh = location.origin === origin && window === top && sessionStorage.length === 0;
    if (isFresh) for (const [key, value] of items) sessionStorage.setItem(key, value);
  }, state.sessionStorage);
}
