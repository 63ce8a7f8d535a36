import { once } from "node:events";
import { get as getHttp, type IncomingMessage } from "node:http";
import { get as getHttps } from "node:https";
import type { LookupFunction } from "node:net";
import { buffer, text } from "node:stream/consumers";
import type { BrowserContext, Response } from "playwright-core";

const TIMEOUT_MS = 30_000;
const LOOPBACK = [
  { address: "127.0.0.1", family: 4 },
  { address: "::1", family: 6 },
];

export type Answer = Pick<Response, "ok" | "status" | "headers" | "text" | "body">;

/** A browser takes every `*.localhost` for this machine. The system's resolver, which Playwright asks, often does not. */
export const isLoopbackName = (url: string): boolean => new URL(url).hostname.endsWith(".localhost");

const lookup: LookupFunction = (_name, { all }, done) => (all ? done(null, LOOPBACK) : done(null, "127.0.0.1", 4));

/** A GET to such a name, with a context's cookies. It follows no redirect. */
export async function askLoopback<Result>(
  context: BrowserContext,
  url: string,
  headers: Record<string, string>,
  read: (answer: Answer) => Promise<Result>,
): Promise<Result> {
  const cookie = (await context.cookies(url)).map(({ name, value }) => `${name}=${value}`).join("; ");
  const request = (url.startsWith("https:") ? getHttps : getHttp)(url, {
    lookup,
    headers: { ...(cookie && { cookie }), ...headers },
    // It never leaves the machine, and Node does not know the local authorities that the browser trusts.
    rejectUnauthorized: false,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const [response] = (await once(request, "response")) as [IncomingMessage];
  // What goes wrong from here on also ends the response, whose reader hears of it.
  request.on("error", () => {});
  const answer: Answer = {
    ok: () => response.statusCode === 200,
    status: () => response.statusCode ?? 0,
    headers: () => response.headers as Record<string, string>,
    text: () => text(response),
    body: () => buffer(response),
  };
  return read(answer).finally(() => response.destroy());
}
