import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { serve } from "../../node/serve.ts";
import { removeNativeApi } from "../../scripts/wpt/harness.ts";
import { launchLightFirefox } from "../support/browsers.ts";
import { precommitScenarios } from "./scenarios/precommit.ts";
import { polyfillOverPartial as filled, removeLaterParts, serveSite } from "./site.ts";
import { chromiumEngine, inTab } from "./tabs.ts";

const built = (name) => readFileSync(`dist/${name}.js`, "utf8");

async function withPrelude(browser, prelude, use) {
  const site = await serveSite(prelude);
  return inTab(chromiumEngine(browser), site, use).finally(site.close);
}

/** The events in order, and what the promises gave. A held navigation's can settle a microtask apart, or before popstate. */
function compared(trace) {
  const isPromise = (line) => /^\w* (transition\.)?(committed|finished|microtask|popstate)/.test(line);
  const promises = trace.filter(isPromise).map((line) => line.split("|")[0]);
  return { events: trace.filter((line) => !isPromise(line)), promises: promises.sort() };
}

for (const [name, scenario] of Object.entries(precommitScenarios)) {
  test(`without precommit handlers of its own, ${name}`, async ({ browser }) => {
    const run = async (prelude) => compared(await withPrelude(browser, prelude, (tab) => tab.run(scenario)));
    expect(await run(filled())).toEqual(await run(""));
  });
}

test("a user's click and the Back button are guarded, and their events stay trusted", ({ browser }) =>
  withPrelude(browser, filled(), async (tab) => {
    await tab.evaluate(() => {
      window.heard = [];
      window.isAllowed = true;
      t.intercept((event) => ({
        precommitHandler() {
          heard.push([event.navigationType, event.isTrusted, event.userInitiated, location.pathname].join());
          if (!isAllowed) throw new RangeError();
        },
      }));
      navigation.onnavigatesuccess = navigation.onnavigateerror = (event) => heard.push(event.type);
    });
    const outcomes = (count) => expect.poll(() => tab.evaluate(() => heard.length)).toBe(2 * count);
    await tab.click("#link");
    await outcomes(1);
    await tab.evaluate(() => (isAllowed = false));
    await tab.back();
    await outcomes(2);
    expect(await tab.evaluate(() => [heard, location.pathname])).toEqual([
      ["push,true,true,/start", "navigatesuccess", "traverse,true,true,/linked", "navigateerror"],
      "/linked",
    ]);
  }));

test("the whole API is not touched, and a partial one is filled once", async ({ browser }) => {
  const remember = "own = [navigation.navigate, history.pushState, NavigateEvent.prototype.intercept];";
  const isSame = () =>
    own.every((method) => [navigation.navigate, history.pushState, NavigateEvent.prototype.intercept].includes(method));
  for (const before of ["", filled()]) {
    const prelude = `${before};${remember}${built("polyfill")}`;
    expect(await withPrelude(browser, prelude, (tab) => tab.evaluate(isSame))).toBe(true);
  }
});

test("Firefox gets transition.to, and keeps its own precommit handlers", async () => {
  const site = await serveSite(`own = NavigateEvent.prototype.intercept; ${built("polyfill")}`);
  const { marionette, close } = await launchLightFirefox();
  async function navigate() {
    const seen = [own === NavigateEvent.prototype.intercept];
    t.intercept((event) => ({
      precommitHandler: (controller) => controller.redirect("/b"),
      handler: () => seen.push(navigation.transition.to === event.destination, navigation.transition.to.url),
    }));
    await navigation.navigate("/a").finished;
    return JSON.stringify(seen);
  }
  try {
    await marionette.send("WebDriver:Navigate", { url: `${site.origin}/start` });
    const args = [`t.loaded.then(${navigate.toString()})`];
    const result = await marionette.send("WebDriver:ExecuteScript", {
      script: "return window.eval(arguments[0])",
      args,
    });
    expect(JSON.parse(result)).toEqual([true, true, `${site.origin}/b`]);
  } finally {
    await Promise.all([close(), site.close()]);
  }
});

for (const { kind, removal, downloads } of [
  { kind: "the whole API", removal: "", downloads: [] },
  { kind: "part of the API", removal: removeLaterParts, downloads: ["polyfill-parts"] },
  { kind: "no API", removal: removeNativeApi, downloads: ["polyfill-full"] },
]) {
  test(`with ${kind}, the loader has it all ready for the next script, under a strict policy`, async ({ page }) => {
    const asked = [];
    const server = await serve((request, response) => {
      const [, name] = /^\/lib\/(.*)\.js$/.exec(request.url) ?? [];
      if (name) asked.push(name);
      if (name) return response.writeHead(200, { "content-type": "text/javascript" }).end(built(name));
      response.writeHead(200, { "content-type": "text/html", "content-security-policy": "script-src 'nonce-a'" });
      response.end(`<script nonce=a>${removal}</script><script nonce=a src="/lib/polyfill-loader.js"></script>
        <script nonce=a>ready = [typeof NavigationPrecommitController, "to" in NavigationTransition.prototype]</script>`);
    });
    await page.goto(server.origin).finally(server.close);
    expect(await page.evaluate("ready")).toEqual(["function", true]);
    expect(asked).toEqual(["polyfill-loader", ...downloads]);
    const guard = async () => {
      navigation.onnavigate = (event) => event.intercept({ precommitHandler: (guarded) => guarded.redirect("/login") });
      return (await navigation.navigate("/admin").finished).url;
    };
    expect(await page.evaluate(guard)).toBe(`${server.origin}/login`);
    for (const name of downloads) expect(gzipSync(built(name)).length).toBeLessThan(13_500);
    expect(built("polyfill-loader").length).toBeLessThan(500);
  });
}
