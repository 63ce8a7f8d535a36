import type { CDPSession, Page } from "playwright-core";
import { logError } from "../../drive/debug.ts";

/**
 * Gives a function that names the page's functions which have first run since it was last called. Only an app that
 * stays running is of interest, so the count begins at the first call and ends with the document.
 */
export function watchCode(page: Page, session: CDPSession): () => Promise<string[] | undefined> {
  let isCounting = false;
  page.on("request", (request) => {
    if (!isCounting || !request.isNavigationRequest() || request.frame() !== page.mainFrame()) return;
    isCounting = false;
    session.send("Profiler.disable").catch(logError);
  });

  async function take(): Promise<string[]> {
    if (!isCounting) {
      isCounting = true;
      await session.send("Profiler.enable");
      // To count branches too would cost a large app half as much CPU time again.
      await session.send("Profiler.startPreciseCoverage", { callCount: false, detailed: false });
    }
    const { result } = await session.send("Profiler.takePreciseCoverage");
    return result
      .filter(({ url }) => url.startsWith("http"))
      .flatMap(({ url, functions }) =>
        functions.flatMap(({ ranges: [whole] }) => (whole?.count ? `${url} ${whole.startOffset}` : [])),
      );
  }
  return () => take().catch(logError);
}
