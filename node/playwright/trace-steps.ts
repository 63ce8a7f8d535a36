import { resolve } from "node:path";
import { test } from "@playwright/test";
import { logError } from "../../drive/debug.ts";
import type { Navigation } from "../../session/history.ts";
import { withoutSecrets } from "../../session/redaction/without-secrets.ts";
import { plainLine } from "../../session/plain-text.ts";
import { siteOfNavigation } from "../../session/stacks/call-site.ts";
import { describeNavigation } from "../../session/status.ts";
import { locateFile } from "../repository/locate-file.ts";
import type { Tab } from "../tab/tab.ts";

/** Of a flood, only the latest get a step. */
const AT_ONCE = 50;

/** Adds a step to the test's trace for each navigation of a tab, once that has ended. What it gives ends that. */
export function traceNavigations(tab: Tab): () => Promise<void> {
  const traced = new WeakSet<Navigation>();
  let queue = Promise.resolve();

  async function trace(navigation: Navigation): Promise<void> {
    await tab.mapStacks();
    const frame = siteOfNavigation(navigation, tab.resolveStack)?.frame;
    const file = frame && locateFile(frame, undefined);
    const title = plainLine(
      describeNavigation({ ...navigation, url: withoutSecrets(navigation.url) }, tab.resolveStack),
    );
    await test.step(
      `Navigation: ${title}`,
      () => {},
      file ? { location: { file: resolve(file), line: frame.line, column: frame.column } } : {},
    );
  }

  const unsubscribe = tab.subscribe(() => {
    for (const navigation of tab.log.model.navigations.slice(-AT_ONCE)) {
      if (navigation.outcome === "pending" || navigation.bookkeeping || traced.has(navigation)) continue;
      traced.add(navigation);
      queue = queue.then(() => trace(navigation)).catch(logError);
    }
  });
  return () => (unsubscribe(), queue);
}
