import type { CDPSession } from "playwright-core";
import { logError } from "../../drive/debug.ts";
import type { Tab } from "../tab/tab.ts";

/**
 * Gives a function that names the app's functions which have first run since it was last called. Those of libraries are
 * left out, since they first run on whichever page happens to be the first to need them. Only an app that
 * stays running is of interest, so the count begins at the first call and ends with the document.
 */
export function watchCode(tab: Tab, session: CDPSession): () => Promise<string[] | undefined> {
  const { page } = tab;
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
    const names = result.map(async ({ url, functions }) => {
      const offsets = functions.flatMap(({ ranges: [whole] }) => (whole?.count ? whole.startOffset : []));
      const own = url.startsWith("http") && offsets.length > 0 ? await tab.withoutLibraries(url, offsets) : [];
      return own.map((offset) => `${url} ${offset}`);
    });
    return (await Promise.all(names)).flat();
  }
  return () => take().catch(logError);
}
