import { PuppeteerRunnerExtension, createRunner, parse } from "@puppeteer/replay";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { lightChromium } from "../support/browsers.ts";
import { navscope, runPlaywright, startNavscope } from "../support/command.ts";
import { servePages } from "../support/pages.ts";
import { sized } from "../support/size.ts";
import { apps, expect, test } from "./recordings.ts";

async function exported(file, format, output, ...more) {
  const run = await navscope("export", file, "--format", format, "--output", output, ...more);
  expect(run).toMatchObject({ code: 0, stderr: "" });
  return readFile(output, "utf8");
}

/** A project with nothing in it but a config, whose folder is where the spec goes. */
async function emptyProject(info) {
  const folder = info.outputPath("project");
  await mkdir(folder, { recursive: true });
  const use = { launchOptions: { executablePath: lightChromium() } };
  await writeFile(
    `${folder}/playwright.config.js`,
    `export default ${JSON.stringify({ use, expect: { timeout: 3000 } })};`,
  );
  await writeFile(`${folder}/package.json`, '{ "type": "module" }');
  return folder;
}

for (const name of sized(["shop"], Object.keys(apps))) {
  test(`the spec generated from ${name} passes on the app and fails on the changed one @long`, async ({
    recordApp,
    using,
  }, info) => {
    const folder = await emptyProject(info);
    const spec = await exported(await recordApp(name), "playwright", `${folder}/bug.spec.ts`);
    expect(spec.match(/from ".*"/g)).toEqual(['from "@playwright/test"']);
    expect(spec).toContain('await page.getByRole("link", { name: "Account", exact: true }).click();');
    expect(spec).not.toContain("opensesame");

    const on = async (changed) =>
      runPlaywright(folder, [], {
        BASE_URL: (await using(apps[name].serve(changed))).origin,
        NAVSCOPE_PASSWORD: "any",
      });
    expect(await on(false)).toMatchObject({ code: 0, stdout: expect.stringContaining("1 passed") });
    expect(await on(true)).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/Expected.*\/login"\n.*Received.*\/signin"/),
    });
  });
}

const HOSTILE = `"'\`\${x}*/ </script><img src=x onerror=alert(1)>\u2028\u202e`;

test("a spec keeps hostile text as text, and covers frames, twins, secrets and console steps", async ({
  record,
  using,
}, info) => {
  const label = HOSTILE.replaceAll("<", "&lt;");
  const { origin } = await using(
    servePages({
      "/": `<input aria-label="Note"><a href="#one">More</a><a href="#two">More</a><iframe src="/inner"></iframe>
        <button onclick="history.pushState(null, '', '/cb?token=' + Math.random())">${label}</button>`,
      "/inner": `<a href="/deeper"><b>Card</b><p>text</p></a>`,
    }),
  );
  const file = await record(origin, async (page, recording) => {
    await page.getByLabel("Note").fill(HOSTILE);
    await page.getByText("More").last().click();
    await page.frameLocator("iframe").getByText("Card").click();
    await recording.settled();
    await page.getByRole("button").click();
    await page.evaluate((text) => history.pushState({ [text]: new Map([[1, text]]) }, "", "/bare"), HOSTILE);
    await page.evaluate(() => history.go(-2));
    await page.waitForURL("**/#two");
  });
  const folder = await emptyProject(info);
  expect(await exported(file, "playwright", `${folder}/odd.spec.ts`)).not.toMatch(/[\u2028\u202e]/);
  expect(await runPlaywright(folder)).toMatchObject({ code: 0, stdout: expect.stringContaining("1 passed") });
});

for (const name of sized(["shop", "vue-router"], Object.keys(apps))) {
  test(`the Recorder flow of ${name} is parsed and run by @puppeteer/replay @long`, async ({
    recordApp,
    using,
  }, info) => {
    const { origin } = await using(apps[name].serve());
    const text = await exported(await recordApp(name), "recorder", info.outputPath("flow.json"), "--base-url", origin);
    const browser = await puppeteer.launch({ executablePath: lightChromium(), args: ["--no-sandbox"] });
    try {
      const page = await browser.newPage();
      const runner = await createRunner(
        parse(JSON.parse(text)),
        new PuppeteerRunnerExtension(browser, page, { timeout: 15_000 }),
      );
      expect(await runner.run()).toBe(true);
      const state = await page.evaluate(() => [
        navigation.activation.navigationType,
        ...navigation.entries().map(({ url }) => url),
      ]);
      expect(state).toEqual(["reload", ...apps[name].entries.map((path) => origin + path)]);
    } finally {
      await browser.close();
    }
  });
}

test("the HTML report shows the panel offline from file:, keeps text as text, and view shows the same", async ({
  record,
  using,
  page,
  context,
}, info) => {
  const { origin } = await using(
    servePages({ "/": `<a href="/next?token=hunter2hunter2">${HOSTILE.replaceAll("<", "&lt;")}</a>` }),
  );
  const file = await record(origin, (recorded) => recorded.getByRole("link").click());
  expect(await exported(file, "html", info.outputPath("report.html"))).not.toContain("hunter2");

  const heard = [];
  page.on("dialog", (dialog) => heard.push(dialog.message()));
  page.on("pageerror", (error) => heard.push(error.message));
  page.on("request", (request) => request.isNavigationRequest() || heard.push(request.url()));
  const rows = page.locator(".row.navigation");
  await context.setOffline(true);
  await page.goto(pathToFileURL(info.outputPath("report.html")).href);
  await expect(rows).toHaveCount(2);
  await expect(rows.last()).toContainText("/next?token=__redacted_1__");
  await expect(rows.last()).toContainText("</script><img");
  const shown = await rows.allTextContents();

  await context.setOffline(false);
  const viewer = startNavscope(["view", file]);
  try {
    await expect.poll(() => viewer.output.stdout).toContain("http://localhost:");
    const address = viewer.output.stdout.match(/http:\S+/)[0];
    await page.goto(address);
    await expect(rows).toHaveText(shown);
    expect((await fetch(new URL("/", address))).status).toBe(404);
  } finally {
    viewer.child.kill("SIGINT");
  }
  // On Windows a signal ends a process outright.
  expect((await viewer.done).code).toBe(process.platform === "win32" ? null : 0);
  expect(heard).toEqual([]);
});
