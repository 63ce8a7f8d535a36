import { describeCause } from "../../session/model/describe.ts";
import { pathOf } from "../../session/urls.ts";
import { navigations } from "../../dist/lib/session/index.js";
import { expect } from "./journey.ts";

const placeOf = (url, line) => `${decodeURIComponent(url.replace(/[?#].*/, ""))}:${line}`;

const describeFinding = ({ rule, severity, source, code }) => ({
  rule,
  severity,
  source: source && !source.unmapped ? placeOf(source.url, source.line) : "",
  code: code?.lines[source.line - code.firstLine] ?? "",
});

/** Less `focus-lost`, which is true of these shops, and shows only if a page settles before the next action. */
export const describeFindings = (findings) =>
  findings
    .filter(({ rule }) => rule !== "focus-lost")
    .map(describeFinding)
    .sort((a, b) => a.rule.localeCompare(b.rule));

/** It runs in the panel, which in the drawer is in a shadow root. The whole of a position is in its tooltip. */
export function readPanel(part) {
  const root = document.querySelector("navscope-drawer")?.shadowRoot ?? document;
  function sourceIn(element) {
    const link = element.querySelector(".source");
    if (!link) return "";
    const [, file, line] = /^([^?#]*).*:(\d+):\d+$/m.exec(link.title);
    const place = `${decodeURIComponent(file)}:${line}`;
    return place.endsWith(link.textContent) ? place : link.textContent;
  }
  const tab = root.querySelector(`#tab-${part}`);
  if (tab.ariaSelected !== "true") tab.click();
  const read = () =>
    part === "log"
      ? Array.from(root.querySelectorAll(".row.navigation:not(.minor)"), (row) => ({
          url: row.querySelector(".url").textContent,
          cause: row.querySelector(".cell-cause").textContent,
          source: sourceIn(row),
        }))
      : Array.from(root.querySelectorAll(".finding"), (item) => ({
          rule: item.querySelector(".finding-rule").textContent,
          severity: item.querySelector(".finding-title .severity").textContent,
          source: sourceIn(item),
          code: item.querySelector(".marked code")?.textContent ?? "",
        })).filter(({ rule }) => rule !== "focus-lost");
  const byRule = (a, b) => a.rule?.localeCompare(b.rule) ?? 0;
  return new Promise((resolve) => setTimeout(() => resolve(read().sort(byRule)), 20));
}

/** `tab` is from `open` of both-browsers.ts. */
export function panelSurface(tab) {
  async function press(name) {
    await tab.inPanel(readPanel, "log");
    await tab.inPanel(() => document.querySelector("footer [aria-label=Dismiss]")?.click());
    await tab.press(name);
    await expect.poll(tab.status, { intervals: [20] }).toMatch(/: done\.| failed\./);
    const status = await tab.status();
    return status.includes(": done.") ? "done" : status;
  }
  async function filter(text) {
    await tab.inPanel(readPanel, "log");
    await tab.inPanel((value) => {
      Object.assign(document.querySelector("[aria-label=Filter]"), { value }).dispatchEvent(new Event("input"));
    }, text);
  }
  return {
    rows: () => tab.inPanel(readPanel, "log"),
    findings: () => tab.inPanel(readPanel, "findings"),
    goTo: (path) => press(`Go to ${path}`),
    rollBack: () => press("Roll back"),
    async replay(path) {
      // Only the rows in sight are drawn.
      await filter(path);
      return press(`Replay ${path}`).finally(() => filter(""));
    },
  };
}

export function fixtureSurface(navscope) {
  const outcome = (action) =>
    action.then(
      (redirect) => redirect ?? "done",
      ({ message }) => message,
    );
  return {
    rows: async () =>
      (await navigations(navscope))
        .filter(({ bookkeeping }) => !bookkeeping)
        .map((navigation) => ({
          url: pathOf(navigation.url),
          cause: describeCause(navigation),
          source: describeFinding(navigation).source,
        })),
    findings: async () => describeFindings(await navscope.findings()),
    goTo: (path) => outcome(navscope.goTo(path)),
    rollBack: () => outcome(navscope.rollBack()),
  };
}

/** What a person does in a Playwright page. */
export const userOf = (page) => ({
  click: (label) => page.locator("a, button").getByText(label, { exact: true }).first().click(),
  type: (selector, text) => page.fill(selector, text),
  tick: () => page.click("[type=checkbox]"),
  async back() {
    const cdp = await page.context().newCDPSession(page);
    const { entries, currentIndex } = await cdp.send("Page.getNavigationHistory");
    await cdp.send("Page.navigateToHistoryEntry", { entryId: entries[currentIndex - 1].id });
    await cdp.detach();
  },
  evaluate: (fn) => page.evaluate(fn),
  heading: () => page.evaluate(() => document.querySelector("h1")?.textContent).catch(() => undefined),
});
