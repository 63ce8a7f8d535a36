import { devices, expect, test } from "@playwright/test";
import { startBackOffice } from "../../support/back-offices.ts";
import { longOnly } from "../../support/size.ts";
import { PLANTED } from "./bugs.ts";

const heading = (page) => page.getByRole("heading").first();
const button = (page, name) => page.getByRole("button", { name });
const firstRow = (page) => page.locator("tbody tr:not([aria-hidden])").filter({ hasText: "Preview" }).first();
const address = (page) => page.evaluate(() => location.pathname + location.search);
const entries = (page) => page.evaluate(() => history.length);

/** Waits until the page has been still for 30 frames, with no request under way. */
const rest = (page) =>
  page.evaluate(async () => {
    const look = () => [location.href, document.title, document.body.innerText, scrollY].join();
    const busy = () => window.requests > 0 || document.getAnimations().some(({ playState }) => playState === "running");
    for (let still = 0, last; still < 30;) {
      await new Promise(requestAnimationFrame);
      still = look() === last && !busy() ? still + 1 : 0;
      last = look();
    }
  });

function countRequests() {
  const send = fetch;
  window.requests = 0;
  window.fetch = (...args) => (window.requests++, send(...args).finally(() => window.requests--));
}

async function after(page, act) {
  await act;
  await rest(page);
}
const back = (page) => after(page, page.goBack());
const openRow = (page) => after(page, firstRow(page).getByRole("cell").first().click());

async function choose(page, select, option) {
  await select.click({ force: true });
  await after(
    page,
    page.locator(".ant-select-item, .el-select-dropdown__item").getByText(option).filter({ visible: true }).click(),
  );
}

async function byMenu(page, group, section) {
  if (await button(page, /^(menu|☰)$/).isVisible()) await after(page, button(page, /^(menu|☰)$/).click());
  await after(page, page.getByText(group, { exact: true }).click());
  await after(page, page.getByRole("menuitem", { name: section, exact: true }).click());
}

async function added(page, act) {
  const before = await entries(page);
  await act();
  await rest(page);
  return (await entries(page)) - before;
}

async function toSecondStep(page) {
  await page.getByLabel("Name").fill("Spring");
  await choose(page, page.getByRole("combobox"), "Mei Tanaka");
  await after(page, button(page, "Continue").click());
  await expect(page.getByLabel("Comment")).toBeVisible();
}

// Each of these uses the app as a visitor does, and says whether it went wrong.

const trapsBack = (group, section) => async (page) => {
  await byMenu(page, group, section);
  await back(page);
  return (await address(page)) !== "/";
};

const losesRows = (change) => async (page) => {
  const first = await page.locator("tbody").innerText();
  await change(page);
  const left = await page.locator("tbody").innerText();
  expect(left).not.toBe(first);
  await openRow(page);
  await back(page);
  return (await page.locator("tbody").innerText()) !== left;
};

const leavesOverlay = (open) => async (page) => {
  await openRow(page);
  await after(page, open(page));
  await expect(page.getByRole("dialog")).toBeVisible();
  await back(page);
  return page.getByRole("dialog").isVisible();
};

const staleAfterBack = (act, read) => async (page) => {
  await openRow(page);
  const left = await read(page);
  await after(page, act(page));
  expect(await read(page)).not.toBe(left);
  await back(page);
  return (await read(page)) !== left;
};

const notesTab = (page) => page.getByRole("tab", { name: "Notes" }).click();

const shared = {
  "filter-in-state": losesRows((page) => choose(page, page.getByRole("combobox"), "Waiting")),
  "push-per-keystroke": async (page) =>
    (await added(page, () => page.getByPlaceholder("Search by name").pressSequentially("cedar"))) > 1,
  "stale-record": staleAfterBack(
    (page) => button(page, "Next record").click(),
    (page) => heading(page).innerText(),
  ),
  "stale-title": staleAfterBack(notesTab, (page) => page.title()),
  async "close-pushes"(page) {
    await after(page, button(page, "Preview").first().click());
    await after(page, page.getByRole("dialog").getByRole("button", { name: "Close" }).click());
    await expect(page.getByRole("dialog")).toBeHidden();
    await back(page);
    return page.getByRole("dialog").isVisible();
  },
  async "refresh-pushes"(page) {
    await openRow(page);
    await button(page, "More").hover();
    return (await added(page, () => page.getByRole("menuitem", { name: "Refresh" }).click())) > 0;
  },
};

const CHECKS = {
  antd: {
    ...shared,
    "redirect-pushes": trapsBack("Finance", "Invoices"),
    "page-in-state": losesRows((page) => after(page, page.getByTitle("3", { exact: true }).click())),
    "double-click-pushes-twice": async (page) => (await added(page, () => firstRow(page).dblclick())) !== 1,
    "drawer-left-open": leavesOverlay((page) => button(page, "Answer guide").click()),
    "phone-sheet-left-open": leavesOverlay((page) => button(page, "Add receipt").click()),
    async "wizard-step"(page) {
      await toSecondStep(page);
      await back(page);
      return page.getByLabel("Comment").isVisible();
    },
  },
  element: {
    ...shared,
    "menu-pushes-twice": async (page) => (await added(page, () => byMenu(page, "Lettings", "Leases"))) !== 1,
    "phone-redirect-pushes": trapsBack("Portfolio", "Properties"),
    "message-box-left-open": leavesOverlay((page) => page.getByText("Kitchen").dblclick()),
    async "scrolls-to-top"(page) {
      const row = page.locator("tbody tr").nth(40);
      await after(page, row.scrollIntoViewIfNeeded());
      const left = await page.evaluate(() => scrollY);
      expect(left).toBeGreaterThan(600);
      await after(page, row.click());
      await back(page);
      return (await page.evaluate(() => scrollY)) !== left;
    },
    async "tab-wipes-state"(page) {
      await openRow(page);
      await after(page, notesTab(page));
      expect(await address(page)).toContain("tab=notes");
      return page.evaluate(() => history.state.position === undefined);
    },
    async "wizard-resumes"(page) {
      await toSecondStep(page);
      await back(page);
      return (await address(page)) !== "/repairs/new";
    },
  },
};

const FROM_THE_MENU = ["redirect-pushes", "menu-pushes-twice", "phone-redirect-pushes"];
const { defaultBrowserType: _, ...PHONE } = devices["Pixel 7"];

for (const [app, bugs] of Object.entries(PLANTED)) {
  for (const fixed of [false, true]) {
    test.describe(`The ${app} back office${fixed ? "'s twin" : ""}`, longOnly(), () => {
      let office;
      test.beforeAll(async () => void (office = await startBackOffice(app, { fixed })));
      test.afterAll(() => office.close());

      async function open(context, path) {
        await context.addInitScript(countRequests);
        const page = await context.newPage();
        await page.goto(office.origin + path);
        await expect(heading(page)).toBeVisible();
        await rest(page);
        return page;
      }

      for (const [name, { route }] of Object.entries(bugs)) {
        test(`${fixed ? "lacks" : "has"} the bug ${name} on ${route}`, async ({ browser }) => {
          const context = await browser.newContext(name.startsWith("phone") ? PHONE : {});
          const page = await open(context, FROM_THE_MENU.includes(name) ? "/" : route.replace("/:id", ""));
          expect(await CHECKS[app][name](page)).toBe(!fixed);
          await context.close();
        });
      }

      if (!fixed) return;

      test("restores a list's offset on Back, also after a reload", async ({ context }) => {
        const page = await open(context, `/${office.sections[0].path}`);
        const row = page.locator("tbody tr").last();
        await after(page, row.scrollIntoViewIfNeeded());
        const left = await page.evaluate(() => scrollY);
        expect(left).toBeGreaterThan(100);
        await after(page, row.click());
        await after(page, page.reload());
        await back(page);
        expect(await page.evaluate(() => scrollY)).toBe(left);
      });

      test("draws each of its routes with no error, and the server counts that route alone", async ({ context }) => {
        const page = await open(context, "/settings");
        const errors = [];
        page.on("pageerror", (error) => errors.push(error));
        for (const route of office.routes) {
          office.reset();
          const answered = page.waitForResponse(/\/api\//);
          await page.evaluate(
            (path) => {
              history.pushState(null, "", path);
              dispatchEvent(new PopStateEvent("popstate"));
            },
            route.replace(":id", "7"),
          );
          await answered;
          await expect(page.locator(".ant-skeleton, .el-skeleton, .ant-alert, .el-alert, .ant-result")).toHaveCount(0);
          expect([...office.drawn()]).toEqual([route]);
        }
        expect(errors).toEqual([]);
        expect(office.routes).toHaveLength(app === "antd" ? 194 : 45);
      });
    });
  }
}
