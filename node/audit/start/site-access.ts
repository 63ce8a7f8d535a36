import type { Browser } from "playwright-core";
import { logError } from "../../../drive/debug.ts";
import { originOf } from "../../../session/urls.ts";

/** What a site asks of whoever wants in, beside cookies. */
export interface Access {
  headers?: Record<string, string>;
  credentials?: { username: string; password: string };
  ignoreHTTPSErrors?: boolean;
}

/** Throws for one that HTTP does not allow. The message leaves the value out, since it may be a secret. */
export function checkHeaders(option: string, headers: Record<string, string>): Record<string, string> {
  for (const [name, value] of Object.entries(headers)) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name))
      throw new Error(`${option} takes NAME=VALUE, where the name is a header's, with no space or colon.`);
    if (typeof value !== "string" || /[^\t\x20-\x7e\x80-\xff]/.test(value))
      throw new Error(`${option}: the value of ${name} is not one line of plain text.`);
  }
  return headers;
}

/** For a request that the browser does not make. */
export const headersOf = ({ headers, credentials }: Access): Record<string, string> => ({
  ...(credentials && {
    authorization: `Basic ${Buffer.from(`${credentials.username}:${credentials.password}`).toString("base64")}`,
  }),
  ...headers,
});

/**
 * Has a browser give the headers and the credentials to one origin, and to no other. Playwright's extra headers go to
 * every origin, and those of its routes follow a redirect. Gives the way to end that.
 */
export async function grantAccess(browser: Browser, origin: string, access: Access): Promise<() => Promise<void>> {
  const { headers = {}, credentials } = access;
  const added = Object.entries(headers).map(([name, value]) => ({ name, value }));
  if (added.length === 0 && !credentials) return async () => {};
  const session = await browser.newBrowserCDPSession();
  const isAdded = (name: string): boolean => added.some((header) => header.name.toLowerCase() === name.toLowerCase());
  const challenged = new Set<string>();

  session.on("Fetch.requestPaused", ({ requestId, request }) => {
    const own = Object.entries(request.headers).flatMap(([name, value]) => (isAdded(name) ? [] : { name, value }));
    const isOurs = added.length > 0 && originOf(request.url) === origin;
    // A request can be gone before it is answered.
    session
      .send("Fetch.continueRequest", { requestId, headers: isOurs ? [...own, ...added] : undefined })
      .catch(logError);
  });
  session.on("Fetch.authRequired", ({ requestId, authChallenge }) => {
    // A second challenge means that they were wrong. The page then gets the 401.
    const answers = credentials && authChallenge.source !== "Proxy" && !challenged.has(requestId);
    challenged.add(requestId);
    const authChallengeResponse = answers
      ? ({ response: "ProvideCredentials", ...credentials } as const)
      : ({ response: "CancelAuth" } as const);
    session.send("Fetch.continueWithAuth", { requestId, authChallengeResponse }).catch(logError);
  });
  await session.send("Fetch.enable", {
    patterns: [{ urlPattern: `${origin}/*` }],
    handleAuthRequests: credentials !== undefined,
  });
  return () => session.detach().catch(logError);
}
