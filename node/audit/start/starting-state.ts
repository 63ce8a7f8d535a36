import type { BrowserContext, BrowserContextOptions, Page } from "playwright-core";
import { logError } from "../../../drive/debug.ts";
import type { Access } from "./site-access.ts";

/** What each of an audit's tabs starts with. */
export interface StartingState {
  /** What a test's own browser context was made with. */
  context?: Pick<
    BrowserContextOptions,
    "httpCredentials" | "extraHTTPHeaders" | "ignoreHTTPSErrors" | "locale" | "viewport"
  >;
  access?: Access;
  storageState?: BrowserContextOptions["storageState"];
  /** Playwright's storage state leaves this out. */
  sessionStorage?: { origin: string; items: [string, string][] };
}

export const contextOptionsOf = ({ context, access, storageState }: StartingState): BrowserContextOptions => ({
  ...context,
  ...(access?.ignoreHTTPSErrors && { ignoreHTTPSErrors: true }),
  storageState,
});

function listStored({ storageState, sessionStorage }: StartingState): string[] {
  const { cookies = [], origins = [] } = typeof storageState === "object" ? storageState : {};
  const items = [...cookies.map(({ name, value }) => [name, value]), ...origins, ...(sessionStorage?.items ?? [])];
  return items.map((item) => JSON.stringify(item));
}

export const storesMore = (later: StartingState, earlier: StartingState): boolean =>
  listStored(later).some((item) => !listStored(earlier).includes(item));

/** Whether it has anything that may be a login. */
export const maySignIn = (state: StartingState): boolean =>
  listStored(state).length > 0 || Boolean(state.access?.credentials ?? Object.keys(state.access?.headers ?? {})[0]);

/** The cookies and the storage that a page has now. */
export async function captureState(page: Page): Promise<StartingState> {
  const storageState = await page.context().storageState({ indexedDB: true });
  const read = (): StartingState["sessionStorage"] => ({
    origin: location.origin,
    items: Object.entries(sessionStorage),
  });
  return { storageState, sessionStorage: await page.evaluate(read).catch(logError) };
}

export async function restoreSessionStorage(context: BrowserContext, state: StartingState): Promise<void> {
  if (!state.sessionStorage?.items.length) return;
  await context.addInitScript(({ origin, items }) => {
    const isFresh = location.origin === origin && window === top && sessionStorage.length === 0;
    if (isFresh) for (const [key, value] of items) sessionStorage.setItem(key, value);
  }, state.sessionStorage);
}
