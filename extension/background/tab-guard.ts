import browser, { type DeclarativeNetRequest } from "webextension-polyfill";
import { SIGN_OUT_URL } from "../../audit/bounds/harm.ts";

type Rule = DeclarativeNetRequest.Rule;

const NO_TAB = -1;
const FIREFOX_TYPES = typeof document === "undefined" ? [] : ["beacon" as const];
/** What can have another method than GET. */
const TYPES: Rule["condition"]["resourceTypes"] = [
  "main_frame",
  "sub_frame",
  "xmlhttprequest",
  "ping",
  "csp_report",
  "other",
  ...FIREFOX_TYPES,
];

function rulesFor(tabId: number, origin: string): Omit<Rule, "id">[] {
  const block = { type: "block" } as const;
  const writes = { excludedRequestMethods: ["get", "head"], resourceTypes: TYPES };
  const pages: Rule["condition"] = { tabIds: [tabId], resourceTypes: ["main_frame"] };
  return [
    { priority: 1, action: block, condition: pages },
    { priority: 2, action: { type: "allow" }, condition: { ...pages, urlFilter: `|${origin}/` } },
    { priority: 3, action: block, condition: { ...writes, tabIds: [tabId] } },
    // A service worker's requests belong to no tab.
    {
      priority: 3,
      action: block,
      condition: { ...writes, tabIds: [tabId, NO_TAB], initiatorDomains: [new URL(origin).hostname] },
    },
    {
      priority: 3,
      action: block,
      condition: {
        tabIds: [tabId],
        resourceTypes: TYPES,
        regexFilter: SIGN_OUT_URL.source,
        isUrlFilterCaseSensitive: false,
      },
    },
  ];
}

let latest: Promise<unknown> = Promise.resolve();

/** One change at a time, since each picks its ids from what the last has left. */
function change(isOver: (tabId: number) => boolean, added: Omit<Rule, "id">[]): Promise<void> {
  const changed = latest.then(async () => {
    const rules = await browser.declarativeNetRequest.getSessionRules();
    const removeRuleIds = rules
      .filter(({ condition }) => condition.tabIds?.some((id) => id !== NO_TAB && isOver(id)))
      .map(({ id }) => id);
    const first = Math.max(0, ...rules.map(({ id }) => id)) + 1;
    const addRules = added.map((rule, at) => ({ ...rule, id: first + at }));
    if (removeRuleIds.length + addRules.length > 0)
      await browser.declarativeNetRequest.updateSessionRules({ removeRuleIds, addRules });
  });
  latest = changed.catch(() => {});
  return changed;
}

/** Holds a tab to reading one origin. */
export const guardTab = (tabId: number, origin: string): Promise<void> =>
  change((other) => other === tabId, rulesFor(tabId, origin));

/** The rules outlive the background, so it has to lift those of a panel that has closed, also after a restart. */
export const releaseTabs = (isOver: (tabId: number) => boolean): Promise<void> => change(isOver, []);
