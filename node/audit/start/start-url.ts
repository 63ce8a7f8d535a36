import { connect } from "node:net";
import { unescape } from "node:querystring";
import { setTimeout as delay } from "node:timers/promises";
import type { Browser } from "playwright-core";
import { logError } from "../../../drive/debug.ts";
import { isLocalUrl } from "../../../audit/safety/busy-servers.ts";
import { explainLoadError } from "../../../audit/obstacles/load-errors.ts";
import { originOf, parseUrl, pathOf } from "../../../session/urls.ts";
import { grantAccess, type Access } from "./site-access.ts";

/** How long a server may take to start: this share of the audit's own time, and at least so long. */
const PATIENCE = { share: 0.25, seconds: 30 };
/** From http to https, and on to `www`. */
export const MOVES = 3;
const KNOCK_MS = { between: 250, longest: 2000 };

export const patienceFor = (seconds: number): number =>
  Math.round(Math.min(seconds, Math.max(PATIENCE.seconds, seconds * PATIENCE.share)));

/** A page whose own URL has credentials cannot `fetch` a relative one. */
export function splitCredentials(given: string): { url: string; credentials?: Access["credentials"] } {
  const url = new URL(given);
  const credentials = { username: unescape(url.username), password: unescape(url.password) };
  url.username = url.password = "";
  return { url: url.href, ...((credentials.username || credentials.password) && { credentials }) };
}

/** Whether a redirect only leads to the same site's https, or to or from its `www`. */
export function isSameSiteMove(from: string, to: string): boolean {
  const [before, after] = [new URL(from), new URL(to)];
  const bare = ({ hostname }: URL): string => hostname.replace(/^www\./, "");
  const upgrades = before.protocol === "http:" && after.protocol === "https:";
  return (
    bare(before) === bare(after) && (upgrades || (before.protocol === after.protocol && before.port === after.port))
  );
}

/** A URL of one origin, on another. Any other text stays as it is. */
export const moveUrl = (url: string, from: string, to: string): string =>
  originOf(url) === from ? to + pathOf(url) : url;

/** Only a refusal says that nothing listens. What else may be wrong, the browser tells better. */
function isRefused(host: string, port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect({ host, port, timeout: KNOCK_MS.longest });
    const end = (refused: boolean): void => void (socket.destroy(), resolve(refused));
    socket.on("connect", () => end(false)).on("timeout", () => end(false));
    socket.on("error", ({ code }: NodeJS.ErrnoException) => end(code === "ECONNREFUSED" || code === "EADDRNOTAVAIL"));
  });
}

/** Whether nothing listens at a URL's port. It sends no request. */
export async function isUnheard(url: string): Promise<boolean> {
  const { hostname, port, protocol } = new URL(url);
  const hosts =
    isLocalUrl(url) && hostname.endsWith("localhost") ? ["127.0.0.1", "::1"] : [hostname.replace(/[[\]]/g, "")];
  const number = Number(port || (protocol === "https:" ? 443 : 80));
  return (await Promise.all(hosts.map((host) => isRefused(host, number)))).every(Boolean);
}

/** Waits for something to listen at a URL. Only the browser can tell of a remote host, which may be behind a proxy. */
export async function waitForServer(url: string, seconds: number, say: (line: string) => void): Promise<void> {
  const { origin } = new URL(url);
  if (!(await isUnheard(url))) return;
  say(`Nothing listens at ${origin} yet. Waiting up to ${seconds} s for it to start.`);
  const deadline = Date.now() + seconds * 1000;
  while (Date.now() < deadline && (await isUnheard(url))) await delay(KNOCK_MS.between);
  if (!isLocalUrl(url) || !(await isUnheard(url))) return;
  const { cause, advice } = explainLoadError(url, "net::ERR_CONNECTION_REFUSED");
  throw new Error(`${cause} ${advice}`);
}

/** The origin that a URL's site has moved to, for what must know that before an audit's first page has opened. */
export async function findOrigin(browser: Browser, url: string, access: Access): Promise<string> {
  let { origin } = new URL(url);
  let hops = 0;
  const endAccess = await grantAccess(browser, origin, access);
  const context = await browser.newContext({ ignoreHTTPSErrors: access.ignoreHTTPSErrors });
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  // It reads where the first answer leads, and neither goes there nor loads the app.
  session.on("Fetch.requestPaused", ({ requestId, responseHeaders = [] }) => {
    const to = parseUrl(responseHeaders.find(({ name }) => /^location$/i.test(name))?.value, origin)?.origin;
    const moves = to !== undefined && to !== origin && parseUrl(to) !== undefined && isSameSiteMove(origin, to);
    if (moves) origin = to;
    const answer =
      moves && ++hops < MOVES
        ? session.send("Fetch.continueRequest", { requestId })
        : session.send("Fetch.failRequest", { requestId, errorReason: "Aborted" });
    answer.catch(logError);
  });
  await session.send("Fetch.enable", { patterns: [{ resourceType: "Document", requestStage: "Response" }] });
  await page.goto(url).catch(logError);
  await Promise.all([context.close(), endAccess()]);
  return origin;
}
