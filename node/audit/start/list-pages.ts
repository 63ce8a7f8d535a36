import type { Browser } from "playwright-core";
import { pathOf } from "../../../session/urls.ts";
import { askLoopback, isLoopbackName, type Answer } from "../../tab/ask-loopback.ts";
import { describeFailure } from "../../tab/page-driver.ts";
import { headersOf } from "./site-access.ts";
import { readSitemap } from "./sitemap.ts";
import { contextOptionsOf, type StartingState } from "./starting-state.ts";

const REDIRECTS = 5;

/** Its body, or where it redirects to. */
async function read(response: Answer): Promise<Buffer | string> {
  const { location } = response.headers();
  if (location && response.status() >= 300 && response.status() < 400) return location;
  if (!response.ok()) throw new Error(`the server answered ${response.status()}`);
  return response.body();
}

/** The pages of a sitemap, which is asked for with the audit's own login. */
export async function listPages(
  browser: Browser,
  state: StartingState,
  sitemap: string,
  origin: string,
  signal: AbortSignal,
): ReturnType<typeof readSitemap> {
  const context = await browser.newContext(contextOptionsOf(state));
  const headers = headersOf(state.access ?? {});
  const ask = (url: string): ReturnType<typeof read> =>
    isLoopbackName(url)
      ? askLoopback(context, url, headers, read)
      : context.request
          .get(url, { maxRedirects: 0, headers })
          .then(read, (error: Error) => Promise.reject(new Error(describeFailure(error).message)));

  /** Playwright would follow a redirect to any origin, with the headers. As of every URL here, only its path is used. */
  async function fetchBody(url: string, redirects = 0): Promise<Buffer> {
    const answer = await ask(url);
    if (typeof answer !== "string") return answer;
    const next = origin + pathOf(new URL(answer, url).href);
    if (next === url || redirects >= REDIRECTS) throw new Error(`it redirects to ${answer}, and never to a file here`);
    return fetchBody(next, redirects + 1);
  }
  return readSitemap(sitemap, origin, fetchBody, signal).finally(() => context.close());
}
