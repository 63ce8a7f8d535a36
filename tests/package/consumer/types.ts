import { mergeTests, test as base } from "@playwright/test";
import { applyPolyfill, createHistory, createNavigation } from "navscope";
import "navscope/instrumented";
import { attach, expect, test, withBackForwardCache } from "navscope/playwright";
import "navscope/polyfill";
import { installRollback } from "navscope/proposals";
import type { ReporterOptions } from "navscope/reporter";
import { events, navigations, parseSession } from "navscope/session";

const memory: Navigation = applyPolyfill({ navigation: createNavigation() });
export const length: number = createHistory(memory).length;
installRollback();

for await (const event of events(navscope)) {
  if (event.type === "navigate") event.destination.url.startsWith("/");
  // @ts-expect-error Only some events have a destination.
  void event.destination;
}
for (const one of await navigations(parseSession("")).settled()) {
  void (one.status === "fulfilled" ? one.value.url : one.reason.navigation.outcome);
}

export const reporting: ReporterOptions = { failOn: "error" };
test.use(withBackForwardCache);
test.use({ navscopeOptions: { attach: "always", testBack: { allowRead: ["/graphql"] } } });
mergeTests(base, test)("types", async ({ page, navscope }) => {
  await navscope.goTo((await (await attach(page)).entries())[0]?.key ?? 0);
  await events(navscope);
  await expect(page).toHaveEntries(["/", /a/], { current: 0 });
  await navscope.back({ cache: false });
  await expect(page).not.toBeRestoredFromCache();
  await expect(page).toSurviveBack({ only: ["stale-view"] });
  await expect(page).toHaveURL("/");
  // @ts-expect-error It takes a list.
  await expect(page).toHaveEntries("/");
});
