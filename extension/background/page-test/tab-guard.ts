import browser, { type DeclarativeNetRequest } from "webextension-polyfill";
import type { FilterRule } from "../../../audit/safety/filter.ts";
import type { SeenRequest } from "../../../panel/shell.ts";
import { originOf } from "../../../session/urls.ts";
import { NO_TAB, stopWatching, watchRequests } from "./watch-requests.ts";

type Rule = DeclarativeNetRequest.Rule;
type Types = NonNullable<Rule["condition"]["resourceTypes"]>;

const FIREFOX_TYPES: Types = typeof document === "undefined" ? [] : ["beacon", "imageset", "speculative"];
const PARTS: Types = [
  "sub_frame",
  "xmlhttprequest",
  "ping",
  "csp_report",
  "script",
  "stylesheet",
  "image",
  "font",
  "media",
  "object",
  "other",
  ...FIREFOX_TYPES,
];

function compile(tabId: number, origin: string, rule: FilterRule): Omit<Rule, "id">[] {
  const { allows, rank, only, pattern, ignoresCase, start, whole } = rule;
  const condition: Rule["condition"] = {
    resourceTypes: only === "pages" ? ["main_frame"] : only === "parts" ? PARTS : ["main_frame", ...PARTS],
    ...(only === "writes" && { excludedRequestMethods: ["get", "head"] }),
    ...(pattern && { regexFilter: pattern, isUrlFilterCaseSensitive: !ignoresCase }),
    ...(start && { urlFilter: `|${start}${whole ? "|" : ""}` }),
  };
  // A service worker's requests belong to no tab.
  const ofSite = { tabIds: [tabId, NO_TAB], initiatorDomains: [new URL(origin).hostname] };
  // A browser takes only a thousand patterns, so those leave out what another site's frame asks for.
  const askers = pattern ? [ofSite] : [{ tabIds: [tabId] }, ...(only === "pages" ? [] : [ofSite])];
  const action = { type: allows ? "allow" : "block" } as const;
  return askers.map((asker) => ({ priority: rank, action, condition: { ...condition, ...asker } }));
}

const tabOf = ({ condition }: Rule): number | undefined => condition.tabIds?.find((id) => id !== NO_TAB);

let latest: Promise<unknown> = Promise.resolve();

/** One change at a time, since each picks its ids from what the last has left. */
function replaceRules(tabId: number, added: Omit<Rule, "id">[]): Promise<void> {
  const changed = latest.then(async () => {
    const rules = await browser.declarativeNetRequest.getSessionRules();
    const removeRuleIds = rules.filter((rule) => tabOf(rule) === tabId).map(({ id }) => id);
    const first = Math.max(0, ...rules.map(({ id }) => id)) + 1;
    const addRules = added.map((rule, at) => ({ ...rule, id: first + at }));
    await browser.declarativeNetRequest.updateSessionRules({ removeRuleIds, addRules });
  });
  latest = changed.catch(() => {});
  return changed;
}

/** Holds a tab to a filter, and tells `hear` what becomes of its requests. */
export async function guardTab(
  tabId: number,
  origin: string,
  filter: FilterRule[],
  hear: (request: SeenRequest) => void,
): Promise<void> {
  // The browser applies an extension's rules only to hosts that it has access to, and the app may write to any.
  if (!(await browser.permissions.contains({ origins: ["http://*/*", "https://*/*"] })))
    throw new Error(
      "Navscope's site access is limited, so the browser would not hold back requests to other hosts, such as an API's. Give it access to all sites in the extension's settings, or use the navscope audit command.",
    );
  await replaceRules(
    tabId,
    filter.flatMap((rule) => compile(tabId, origin, rule)),
  );
  watchRequests(tabId, origin, hear);
}

export function liftGuard(tabId: number): Promise<void> {
  stopWatching(tabId);
  return replaceRules(tabId, []);
}

/** The origin of each guarded tab, from its rules, which outlive the background. */
export async function guardedTabs(): Promise<Map<number, string>> {
  await latest;
  const rules = await browser.declarativeNetRequest.getSessionRules();
  const ofPages = rules.filter(({ condition }) => condition.urlFilter && condition.resourceTypes?.length === 1);
  return new Map(ofPages.map((rule) => [tabOf(rule) ?? NO_TAB, originOf(rule.condition.urlFilter?.slice(1)) ?? ""]));
}
