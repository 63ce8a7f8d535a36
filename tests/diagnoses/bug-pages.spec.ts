import { expect, test } from "@playwright/test";
import { serveShop } from "../../examples/shop/serve.ts";
import { rules } from "../../session/rules/list.ts";
import { keepInCorpus } from "../corpus/corpus.ts";
import { longOnly } from "../support/size.ts";
import { apis, findingsOf, record, sessionOf, stage } from "./stage.ts";

const press = (page, name) => page.getByRole("button", { name }).click();
const shows = (page, text) => expect(page.getByRole("status")).toContainText(text);

const thereAndBack =
  (name, role = "button") =>
  async ({ page, go, recorded, rested }) => {
    await rested();
    await page.getByRole(role, { name }).click();
    await rested();
    await go(-1);
    await recorded("popstate");
    await rested();
  };

const pressAtRest =
  (name) =>
  async ({ page, rested }) => {
    await rested();
    await press(page, name);
    await rested();
  };

/** What each page tells its visitor to do, and a piece of the line that is at fault. */
const visits = {
  "duplicate-entry": { line: "history.pushState", act: ({ page }) => press(page, "Refresh prices") },
  "back-trap": {
    line: `history.pushState(null, "", "?step=payment")`,
    async act({ page, go, recorded }) {
      await press(page, "Check out");
      await go(-1);
      await recorded("popstate");
    },
  },
  "redirect-loop": {
    line: "history.replaceState",
    act: ({ page }) => press(page, "My orders").then(() => shows(page, "Stopped")),
  },
  "history-flood": {
    line: "history.replaceState",
    act: ({ page }) => press(page, "Pan the chart").then(() => shows(page, "Chart at 90")),
  },
  "unstorable-state": { line: "history.pushState", act: ({ page }) => press(page, "Quick view") },
  "state-overwritten": { line: "history.replaceState(fixed", act: ({ page }) => press(page, "In stock only") },
  "blocker-desync": {
    line: "history.go(1)",
    async act({ page, recorded }, fixed) {
      await press(page, "Write a review");
      await press(page, "Two steps back");
      await (fixed ? recorded("cancel") : recorded("popstate", 2));
    },
  },
  "iframe-entry": {
    line: "location.assign",
    async act({ page }) {
      await press(page, "Next advert");
      await expect(page.frameLocator("iframe").getByText("Advert 2")).toBeVisible();
    },
  },
  "stalled-navigation": {
    line: "event.intercept",
    async act({ page, recorded }, fixed) {
      await press(page, "Track my parcel");
      await (fixed ? shows(page, "not available") : recorded("stall", 1, 40_000));
    },
  },
  "failed-navigation": {
    line: "throw new Error",
    act: ({ page, at }) => press(page, "Reviews").then(() => at("/bugs/failed-navigation?view=reviews")),
  },
  "scroll-lost": {
    line: "event.intercept",
    async act({ page, go, recorded }) {
      await page.getByRole("link", { name: "Knot 100", exact: true }).click();
      await shows(page, "A fine knot");
      await go(-1);
      await recorded("scrollcheck");
    },
  },
  "skippable-entry": { line: "history.pushState", act: ({ page }) => shows(page, "New arrivals") },
  "stale-view": { line: "render(state.page)", act: thereAndBack("View basket") },
  "stale-title": { line: 'addEventListener("popstate"', act: thereAndBack("View basket") },
  "state-lost": {
    async act(user) {
      await user.rested();
      await user.page.getByLabel("In stock only").check();
      await thereAndBack("Copper kettle", "link")(user);
    },
  },
  "broken-return": {
    line: "await fetch(url",
    only: "native",
    async act({ page, go, rested }) {
      await rested();
      await press(page, "Next page");
      await shows(page, "Copper kettle");
      await rested();
      await page.getByRole("link", { name: "Leave" }).click();
      await page.waitForURL("**/bugs");
      await go(-1);
      await page.waitForURL("**/*page=2");
      await rested();
    },
  },
  "overlay-left": { line: 'addEventListener("popstate"', act: thereAndBack("Quick view") },
  "entry-spam": { line: "history.pushState", act: ({ page }) => page.getByLabel("Search").pressSequentially("rope") },
  "close-pushes": {
    line: 'location.hash = ""',
    only: "native",
    async act({ page, rested }) {
      for (const name of ["Size guide", "Close"]) await rested().then(() => press(page, name));
      await rested();
    },
  },
  "forward-lost": { line: "history.pushState", act: thereAndBack("Next page") },
  "back-hijack": {
    line: "history.pushState",
    async act({ page, go, rested }, fixed) {
      await rested();
      await press(page, "Accept cookies");
      await rested();
      if (!fixed) await go(-1).then(() => expect(page.getByText("More for you")).toBeVisible());
      await rested();
    },
  },
  "missing-entry": {
    line: "event.preventDefault()",
    async act({ page, rested }) {
      await rested();
      await page.getByRole("link", { name: "See the copper kettle" }).click();
      await rested();
    },
  },
  "broken-link-to-entry": {
    line: "else history.pushState",
    async act({ page, rested }) {
      await rested();
      await press(page, "Open the kettle");
      await rested();
      await page.reload();
      await rested();
    },
  },
  "entry-replaced": { line: "else history.replaceState", act: pressAtRest("Check out") },
  "changed-on-return": { act: thereAndBack("View basket") },
  "changed-on-reload": {
    async act(user) {
      await pressAtRest("Open the kettle")(user);
      await user.page.reload();
      await user.rested();
    },
  },
  "focus-lost": { act: thereAndBack("Open the kettle") },
};

const WRAPPED = [
  "back-trap",
  "iframe-entry",
  "scroll-lost",
  "stale-title",
  "overlay-left",
  "unstorable-state",
  "state-overwritten",
];

let shop;
test.beforeAll(async () => void (shop = await serveShop()));
test.afterAll(() => shop.close());

async function visit(page, rule, api, fixed) {
  await record(page, api);
  if (fixed) await page.addInitScript((key) => sessionStorage.setItem(key, "true"), `fixed:/bugs/${rule}`);
  await page.goto(`${shop.origin}/bugs/${rule}`);
}

for (const [rule, { act, line, only }] of Object.entries(visits)) {
  for (const api of only ? [only] : apis) {
    test(
      `${rule} fires on its page and names the line, and is quiet once fixed (${api})`,
      // The corpus has the recording of each page, so `npm test` plays only those whose line needs a stack of its own.
      longOnly((api === "polyfill" && !only) || !(only || WRAPPED.includes(rule))),
      async ({ context }) => {
        const [buggy, mended] = [await context.newPage(), await context.newPage()];
        await visit(mended, rule, api, true);
        await act(stage(mended), true);
        await visit(buggy, rule, api, false);
        await act(stage(buggy), false);

        const findings = await findingsOf(buggy);
        expect(findings.map((finding) => finding.rule)).toEqual([rule]);
        expect(await findingsOf(mended)).toEqual([]);
        for (const [name, page] of Object.entries(only || api === "native" ? { buggy, fixed: mended } : {}))
          keepInCorpus({ file: test.info().file, title: `${rule}, ${name}` }, await sessionOf(page));
        // A script cannot see the call, only the page load that follows.
        if (!line || (rule === "iframe-entry" && api === "polyfill")) return;
        const { source } = findings[0];
        expect((await (await fetch(source.url)).text()).split("\n")[source.line - 1]).toContain(line);
      },
    );
  }
}

test("the shop links to a page for every rule, whose switch applies the fix", async ({ page }) => {
  await record(page);
  await page.goto(shop.origin);
  await page.getByRole("link", { name: "Bugs" }).click();
  await expect(page.locator("li a")).toHaveText(rules.map(({ id }) => id));
  await page.getByRole("link", { name: "duplicate-entry" }).click();
  await Promise.all([page.waitForEvent("load"), page.getByLabel("Apply the fix").click()]);
  await expect(page.getByLabel("Apply the fix")).toBeChecked();
  await press(page, "Refresh prices");
  expect(await findingsOf(page)).toEqual([]);
});
