import type { BrowserContext, Page, Request, Route } from "playwright-core";
import { logError } from "../../../drive/debug.ts";

/** How Playwright keeps the handlers that `route()` was given. It has no public way to list them. */
interface Routed {
  _routes?: { handler: (route: Route, request: Request) => unknown }[];
}

/**
 * A mock is written for its test's requests, and may throw at a walk's, which would fail the test. This has `onError`
 * hear of that instead, and gives the way to put the mocks back.
 */
export function shieldMocks(target: Page | BrowserContext, onError: (url: string, error: unknown) => void): () => void {
  const undos = ((target as Routed)._routes ?? []).map((mock) => {
    const { handler } = mock;
    mock.handler = async (route, request) => {
      try {
        await handler(route, request);
      } catch (error) {
        logError(error);
        onError(request.url(), error);
        await route.abort("aborted").catch(logError);
      }
    };
    return () => (mock.handler = handler);
  });
  return () => undos.forEach((undo) => undo());
}
