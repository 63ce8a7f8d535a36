import { setTimeout as delay } from "node:timers/promises";
import type { BrowserContext, Page, Response } from "playwright-core";
import { isLibraryUrl } from "../../session/stacks/ownership.ts";
import { SOURCE_SIZE, type LoadSource, type SourceFile } from "../../session/stacks/scripts.ts";
import { originOf } from "../../session/urls.ts";
import { askLoopback, isLoopbackName, type Answer } from "./ask-loopback.ts";

const REMEMBERED_SCRIPTS = 5000;
const REMEMBERED_PAGES = 20;
/** Characters. */
const PAGE_SIZE = 2_000_000;
/** A page can be streamed for ever. */
const PAGE_PATIENCE_MS = 5000;

/** Gives the headers for a request, or undefined if it is not to be sent. */
export type SourceCheck = (url: string) => Record<string, string> | undefined;

const checks = new WeakMap<BrowserContext, SourceCheck>();

/** Scripts and maps are asked for from outside the browser, where nothing that guards the browser sees them. */
export const checkSources = (context: BrowserContext, check: SourceCheck): void => void checks.set(context, check);

async function readSource(response: Answer): Promise<SourceFile | undefined> {
  const headers = response.headers();
  if (!response.ok() || headers["content-type"]?.includes("html") || Number(headers["content-length"]) > SOURCE_SIZE)
    return undefined;
  return { text: await response.text(), mapUrl: headers["sourcemap"] };
}

/** The browser drops a page's HTML as it leaves it, so each is read as it comes. */
function keepPages(page: Page): NonNullable<LoadSource["page"]> {
  const pages = new Map<string, Promise<string | undefined>>();
  page.on("response", (response) => {
    const { "content-type": type = "", "content-length": length } = response.headers();
    if (!response.request().isNavigationRequest() || !type.includes("html") || Number(length) > PAGE_SIZE) return;
    const text = response.text().then(
      (html) => (html.length <= PAGE_SIZE && /<script\b/i.test(html) ? html : undefined),
      () => undefined,
    );
    pages.delete(response.url());
    pages.set(response.url(), Promise.race([text, delay(PAGE_PATIENCE_MS, undefined, { ref: false })]));
    if (pages.size > REMEMBERED_PAGES) pages.delete(pages.keys().next().value ?? "");
  });
  return async (url) => pages.get(url.replace(/#.*/, ""));
}

/**
 * Gives a script as the browser got it, where it still has that. The rest is asked of the server, but only of one that
 * has really sent this page a script: a page can put any URL in a stack, and a test can stand in for a server.
 */
export function createSourceLoader(page: Page): LoadSource {
  const scripts = new Map<string, Response>();
  const latestByOrigin = new Map<string | undefined, Response>();
  page.on("response", (response) => {
    if (response.request().resourceType() !== "script") return;
    scripts.set(response.url(), response);
    latestByOrigin.set(originOf(response.url()), response);
    if (scripts.size > REMEMBERED_SCRIPTS) scripts.delete(scripts.keys().next().value ?? "");
  });

  async function askServer(url: string): Promise<SourceFile | undefined> {
    const witness = scripts.get(url) ?? latestByOrigin.get(originOf(url));
    if (!witness || !(witness.fromServiceWorker() || (await witness.serverAddr()))) return undefined;
    const check = checks.get(page.context());
    const headers = check ? check(url) : {};
    if (!headers) return undefined;
    if (isLoopbackName(url)) return askLoopback(page.context(), url, headers, readSource);
    const response = await page.request.get(url, { maxRedirects: 0, headers });
    return readSource(response).finally(() => response.dispose());
  }

  async function load(url: string): Promise<SourceFile | undefined> {
    const seen = scripts.get(url);
    const kept = seen && (await readSource(seen).catch(() => undefined));
    if (!kept) return askServer(url);
    const hasMapFile = kept.mapUrl ?? /sourceMappingURL=(?!data:)\S+\s*$/.test(kept.text.slice(-2000));
    const current = hasMapFile && !isLibraryUrl(url) ? await askServer(url).catch(() => undefined) : undefined;
    return { ...kept, outdated: current !== undefined && current.text !== kept.text };
  }

  return Object.assign(load, { page: keepPages(page) });
}
