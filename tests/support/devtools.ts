import { test as base, expect } from "@playwright/test";
import { fileURLToPath } from "node:url";
import { launchChromium, openChromiumPanel } from "../../node/open/chromium-devtools.ts";
import { requireBrowser } from "./browsers.ts";

export { expect };

export const chromeExtension = fileURLToPath(new URL("../../dist/chrome", import.meta.url));

/**
 * The first three start renderers that no test uses, and the rest reach for the network. The flag takes the place of
 * Playwright's own, which would also turn off storage partitioning.
 */
const UNUSED_FEATURES = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "SpareRendererForSitePerProcess",
  "AimEnabled",
  "HttpsUpgrades",
  "HttpsFirstBalancedModeAutoEnable",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
];

export const launchWithExtension = (args = []) =>
  launchChromium({
    executablePath: requireBrowser("chromium"),
    extension: chromeExtension,
    headless: true,
    args: [
      `--disable-features=${UNUSED_FEATURES.join()}`,
      "--disable-gpu",
      "--force-prefers-reduced-motion",
      "--host-resolver-rules=MAP *.example 127.0.0.1",
      ...args,
    ],
  });

/** The log's rows as `{ type, url, cause, source, outcome }`. It runs in the panel, in either browser. */
export function readRows() {
  return [...document.querySelectorAll(".row.navigation:not(.minor)")].map((row) => {
    const text = (selector) => row.querySelector(selector).textContent.trim();
    return {
      type: text(".cell-type").split(" ")[0],
      url: text(".url"),
      cause: text(".cell-cause"),
      source: text(".cell-source"),
      outcome: row.querySelector(".cell-outcome").dataset.outcome,
    };
  });
}

/** Paths of the live entries, the current ones in brackets. */
export function readEntries() {
  return [...document.querySelectorAll(".entry:not(.disposed)")].map((row) => {
    const url = row.querySelector(".url").textContent;
    return row.ariaCurrent ? `[${url}]` : url;
  });
}

/** Every line of the log as `type url`, or a gap's text, read by scrolling through it. */
export async function readWholeLog() {
  const grid = document.querySelector("[role=treegrid]");
  const lines = [];
  const drawn = () => new Promise((resolve) => setTimeout(resolve));
  for (let top = 0; top < grid.scrollHeight; top += grid.clientHeight) {
    grid.scrollTop = top;
    grid.dispatchEvent(new Event("scroll"));
    await drawn();
    for (const row of grid.querySelectorAll(".navigation, .gap")) {
      const type = row.querySelector(".cell-type")?.textContent.split(" ")[0];
      lines[row.ariaRowIndex - 2] = type
        ? `${type} ${row.querySelector(".url").title.replace(/^.*?\/\/[^/]*/, "")}`
        : row.textContent;
    }
  }
  return lines;
}

/** Opens the real panel in real DevTools on a page, and gives the ways to read it. */
export async function inspectPage(page) {
  const { devtools, panel } = await openChromiumPanel(page);
  const button = (name) => panel.getByRole("button", { name, exact: true });
  const status = panel.locator("footer").getByRole("status");
  return {
    page,
    devtools,
    panel,
    button,
    status,
    details: panel.getByRole("region", { name: "Details" }),
    /** Only the rows in sight, without a router's own bookkeeping. */
    rows: () => panel.evaluate(readRows),
    row: (text) => panel.locator(".row.navigation:not(.minor)").filter({ hasText: text }).last(),
    entries: () => panel.evaluate(readEntries),
    /** Presses a button of the panel, and waits for the action to succeed. */
    async act(name) {
      await button(name).last().click();
      await expect(status).toContainText(": done.");
    },
    view: (name) => panel.getByRole("tab", { name }).click(),
  };
}

/**
 * `inspect(url, before?)` opens a new tab at the URL with the panel on it; `before(page)` runs first. `using(server)`
 * closes a server after the test. One browser serves a worker's tests.
 */
export const test = base.extend({
  extensionContext: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const context = await launchWithExtension();
      await use(context);
      await context.close();
    },
    { scope: "worker" },
  ],
  // oxlint-disable-next-line no-empty-pattern
  async using({}, use) {
    const servers = [];
    await use(async (starting) => {
      servers.push(await starting);
      return servers.at(-1);
    });
    for (const server of servers) await server.close();
  },
  async newTab({ extensionContext }, use) {
    const pages = [];
    await use(async () => {
      pages.push(await extensionContext.newPage());
      return pages.at(-1);
    });
    for (const page of pages) await page.close();
  },
  async inspect({ newTab }, use) {
    await use(async (url, before) => {
      const page = await newTab();
      await before?.(page);
      await page.goto(url);
      return inspectPage(page);
    });
  },
});
