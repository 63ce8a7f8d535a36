import { expect, test } from "@playwright/test";
import { diagnoseFile } from "../../session/findings/index.ts";
import { parseSession } from "../../session/file/read.ts";
import { keepInCorpus } from "../corpus/corpus.ts";
import { servePages } from "../support/pages.ts";
import { longOnly } from "../support/size.ts";

export const apis = ["native", "polyfill"];

function removeNativeApi() {
  for (const name of Object.getOwnPropertyNames(window))
    if (/^(navigation$|NavigateEvent|Navigation(?!Preload))/.test(name)) delete window[name];
}

export async function record(page, api = "native") {
  if (api === "polyfill") {
    await page.addInitScript(removeNativeApi);
    await page.addInitScript({ path: "dist/polyfill.js" });
  }
  await page.addInitScript({ path: "dist/instrumented.js" });
}

/** Through the text of a session file, as `navscope check` gets it. */
export const sessionOf = async (page) =>
  parseSession(await page.evaluate(async () => JSON.stringify(await navscope.session())));

export const findingsOf = async (page) => diagnoseFile(await sessionOf(page));

/** What a user can do on the page, and conditions to wait for. */
export function stage(page) {
  const until = (condition, timeout) =>
    expect.poll(() => page.evaluate(condition).catch(() => false), { intervals: [20], timeout }).toBeTruthy();
  return {
    page,
    until,
    press: (id = "a") => page.click(`#${id}`),
    at: (path) =>
      until(
        `location.href === location.origin + "${path}" && document.readyState === "complete" && !navigation.transition`,
      ),
    /** The browser's own buttons, which a page can tell from `history.go()`. */
    async go(delta) {
      const client = await page.context().newCDPSession(page);
      const { currentIndex, entries } = await client.send("Page.getNavigationHistory");
      const entry = entries[currentIndex + delta];
      if (entry?.url.startsWith("http")) await client.send("Page.navigateToHistoryEntry", { entryId: entry.id });
      await client.detach();
    },
    recorded: (type, count = 1, timeout = 15_000) =>
      until(
        `navscope.session().then(({ events }) => events.filter(({ type }) => type === "${type}").length >= ${count})`,
        timeout,
      ),
    /** Until the page has come to rest after all that has happened. */
    rested: () =>
      until(
        `navscope.session().then(({ events }) => events.findLast(({ type }) => !/view|scrollcheck|load/.test(type)).type === "rest")`,
      ),
    async scrollTo(y) {
      await page.mouse.wheel(0, y - (await page.evaluate("scrollY")));
      await until(`new Promise((done) => requestAnimationFrame(() => done(scrollY === ${y})))`);
    },
  };
}

const PRELUDE = `const push = (url, state = null) => history.pushState(state, "", url), replace = (url, state = null) => history.replaceState(state, "", url), pause = (ms) => new Promise((done) => setTimeout(done, ms));`;

/** A page with buttons `a` and `b`, which run that code, on every path. `script` runs at each load. */
export function serveScenario({ a = "", b = "", script = "", html = "", pages }) {
  return servePages({
    "*": `<p style="position:fixed"><button id=a>A</button><button id=b>B</button></p><br><br>${html}<script src="/app.js"></script>`,
    "/app.js": `${PRELUDE}\n${script}\na.onclick = async () => { ${a} };\nb.onclick = async () => { ${b} };`,
    ...pages,
  });
}

/**
 * One test for each scenario and API. `finds` lists every finding that it must give, as "severity rule", and `check`
 * can look closer at the first.
 */
export function scenarios(title, table) {
  for (const [name, scenario] of Object.entries(table)) {
    const { act, finds = [], check, only } = scenario;
    for (const api of only ? [only] : apis) {
      test(`${title} ${name} (${api})`, longOnly(!only && api === "polyfill"), async ({ page }) => {
        const server = await serveScenario(scenario);
        try {
          await record(page, api);
          await page.goto(server.origin);
          await act({ ...stage(page), server });
          const session = await sessionOf(page);
          expect(session.events.find((event) => "api" in event).api).toBe(api);
          const findings = diagnoseFile(session);
          expect(findings.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual(finds);
          if (check) expect({ first: findings[0] }).toMatchObject({ first: check });
          if (only || api === "native") keepInCorpus(test.info(), session);
        } finally {
          await server.close();
        }
      });
    }
  }
}

/** Presses A, and waits until the condition holds. */
export const pressUntil =
  (condition) =>
  async ({ press, until }) => {
    await press();
    await until(condition);
  };
