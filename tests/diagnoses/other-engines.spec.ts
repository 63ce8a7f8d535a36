import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { launchFirefox } from "../../node/browsers/launch-firefox.ts";
import { diagnoseFile } from "../../session/findings/index.ts";
import { parseSession } from "../../session/file/read.ts";
import { REACHABLE_THROTTLE, requireBrowser } from "../support/browsers.ts";
import { servePages } from "../support/pages.ts";
import { launchWebKit } from "../support/webkit.ts";

/** Each engine words its refusals in its own way, and formats its stacks too. */
const APP = `const attempt = (work) => { try { work() } catch {} };
async function misbehave() {
  history.pushState(null, "", "/b");
  attempt(() => history.pushState(() => {}, ""));
  if (/Firefox/.test(navigator.userAgent)) attempt(() => history.pushState("x".repeat(2e7), ""));
  history.back();
  await new Promise((done) => (onpopstate = done));
  history.pushState(null, "", "/b");
  for (let n = 0; n < 250; n++) attempt(() => history.replaceState(null, "", "?" + n));
  return JSON.stringify(await navscope.session());
}
window.session = new Promise((done) => (onload = () => setTimeout(() => done(misbehave()))));`;

const engines = {
  async firefox(url) {
    const { marionette, close } = await launchFirefox({
      executablePath: requireBrowser("firefox"),
      headless: true,
      prefs: REACHABLE_THROTTLE,
    });
    return marionette
      .send("WebDriver:Navigate", { url })
      .then(() => marionette.send("WebDriver:ExecuteScript", { script: "return window.session", args: [] }))
      .finally(close);
  },
  async webkit(url) {
    const { goto, evaluate, close } = await launchWebKit(requireBrowser("webkit"));
    return goto(url)
      .then(() => evaluate(() => window.session))
      .finally(close);
  },
};

for (const [name, sessionAt] of Object.entries(engines)) {
  test(`a clone error, a trap and a throttle are found in ${name}, each with its line`, async () => {
    const server = await servePages({
      "*": `<script src="/instrumented.js"></script><script src="/app.js"></script>`,
      "/instrumented.js": readFileSync("dist/instrumented.js", "utf8"),
      "/app.js": APP,
    });
    const session = await sessionAt(server.origin).finally(() => server.close());
    const errors = diagnoseFile(parseSession(session)).filter(({ severity }) => severity === "error");
    expect(errors.map(({ rule, source }) => `${rule} ${source.url.split("/").at(-1)}:${source.line}`)).toEqual([
      "unstorable-state app.js:4",
      ...(name === "firefox" ? ["unstorable-state app.js:5"] : []),
      "back-trap app.js:8",
      "history-flood app.js:9",
    ]);
  });
}
