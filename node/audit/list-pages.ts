import type { Browser } from "playwright-core";
import { askLoopback, isLoopbackName, type Answer } from "../tab/ask-loopback.ts";
import { describeFailure } from "../tab/page-driver.ts";
import { headersOf } from "./site-access.ts";
import { readSitemap } from "./sitemap.ts";
import { contextOptionsOf, type StartingState } from "./starting-state.ts";

function bodyOf(response: Answer): Promise<Buffer> {
  if (!response.ok()) throw new Error(`the server answered ${response.status()}`);
  return response.body();
}

/** The pages of a sitemap, which is asked for with the audit's own login. */
export async function listPages(
  browser: Browser,
  state: StartingState,
  sitemap: string,
  origin: string,
): Promise<string[]> {
  const context = await browser.newContext(contextOptionsOf(state));
  const headers = headersOf(state.access ?? {});
  async function fetchBody(url: string): Promise<Buffer> {
    if (isLoopbackName(url)) return askLoopback(context, url, headers, async (answer) => bodyOf(answer));
    const response = await context.request.get(url, { maxRedirects: 0, headers }).catch((error: Error) => {
      throw new Error(describeFailure(error).message);
    });
    return bodyOf(response);
  }
  return readSitemap(sitemap, origin, fetchBody).finally(() => context.close());
}
