import type { Finding } from "../../../session/findings/finding.ts";
import { plainLine } from "../../../session/plain-text.ts";
import type { Tab } from "../../tab/tab.ts";
import { filterFindings, type FindingFilter } from "../../../session/findings/filter.ts";
import { readOptions, type TestBackOptions } from "./options.ts";
import { isJudged, settingOf, tryBack, walkedIn, withoutExcused } from "./trial.ts";

/** Walks a tab's history now, and gives its findings. Throws unless the walk came to its end and judged something. */
export async function findingsOfWalk(tab: Tab, options: TestBackOptions & FindingFilter): Promise<Finding[]> {
  const { severity = "warning", ignore, only, ...own } = options;
  const filter = { severity: only ? options.severity : severity, ignore, only };
  filterFindings([], filter);
  const setting = settingOf.get(tab.page.context());
  if (!setting) throw new Error("toSurviveBack takes a page of the test of navscope/playwright, or of attach().");
  const { allowPost: _, ...configured } = setting.settings;
  const settings = readOptions("toSurviveBack", { ...configured, ...own });
  await tryBack(tab, { ...setting, settings }, AbortSignal.timeout(settings.timeout));

  const found = (): Finding[] => filterFindings(withoutExcused(tab), filter);
  if (found().length > 0) await tab.catchUp();
  const { steps = [], stopped } = walkedIn(tab) ?? {};
  if (found().length > 0 || (!stopped && steps.some(isJudged))) return found();
  const missed = steps.find((step) => step.missed)?.missed;
  const why =
    stopped ??
    (missed
      ? `The page was refused ${missed}. If that only reads, pass allowRead.`
      : "The page has no entry that may be gone to.");
  throw new Error(plainLine(`toSurviveBack has nothing to go by. ${why}`));
}
