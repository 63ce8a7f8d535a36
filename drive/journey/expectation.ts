import { shortUrl } from "../../session/replay/describe.ts";
import type { TabLog } from "../tab-log.ts";
import type { StepProperties } from "../../session/journey/steps.ts";

type Expected = Partial<StepProperties["Expect"]>;

/** `search` does not depend on a pattern's `lastIndex`, as `test` does. */
const fits = (expected: string | RegExp, actual: string): boolean =>
  typeof expected === "string" ? expected === actual : actual.search(expected) >= 0;

/** A sentence on how the tab differs from what is expected, if it does. A string `url` is a whole URL. */
export function findDifference({ url, heading, index }: Expected, log: TabLog, origin: string): string | undefined {
  const actual = log.frame("")?.url ?? "about:blank";
  const short = shortUrl(actual, origin);
  if (url !== undefined && !fits(url, actual) && !fits(url, short)) {
    const wanted = typeof url === "string" ? `and not ${shortUrl(url, origin)}` : `which does not match ${url}`;
    return `The URL is ${short}, ${wanted}.`;
  }
  const actualIndex = log.entries("")?.index;
  if (index !== undefined && actualIndex !== index)
    return `The current entry's index is ${actualIndex ?? "unknown"}, and not ${index}.`;
  const headings = log.view?.headings ?? [];
  if (heading === undefined || headings.some((one) => fits(heading, one))) return undefined;
  const shown = headings[0] === undefined ? "no heading" : `"${headings[0]}"`;
  return `The page shows ${shown}, and not ${typeof heading === "string" ? `"${heading}"` : heading}.`;
}
