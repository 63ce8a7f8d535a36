import { AxeBuilder } from "@axe-core/playwright";
import { readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { navscope, projectRoot } from "../support/command.ts";
import { expect, test } from "../support/devtools.ts";
import { servePages } from "../support/pages.ts";
import { CHANGED_STEP, apps, walk } from "./recordings.ts";

const FIXTURE = `${projectRoot}tests/fixtures/session-v1.navscope.json`;

const importFile = ({ panel }, file) => panel.locator("input[type=file]").setInputFiles(file);
const replayStatus = ({ panel }) => panel.getByRole("status", { name: "Replay" });

async function download({ devtools, button }, label, before) {
  await button("Export").click();
  await before?.();
  const [saved] = await Promise.all([devtools.waitForEvent("download"), button(label).click()]);
  return { name: saved.suggestedFilename(), text: await readFile(await saved.path(), "utf8") };
}

test("the panel exports a redacted session, a test and a report, and imports the session again", async ({
  inspect,
  using,
}) => {
  const { origin } = await using(servePages({ "/": `<a href="/next?token=hunter2hunter2">Next</a>` }));
  const tab = await inspect(origin);
  await tab.page.getByText("Next").click();
  await expect(tab.row("/next")).toContainText("success");

  const { name, text } = await download(tab, "Session file");
  expect(name).toMatch(/^localhost-[\d-]+\.navscope\.json$/);
  expect(text).not.toContain("hunter2");
  await expect(tab.status).toContainText("1 secret was redacted.");
  expect((await download(tab, "Session file", () => tab.panel.getByLabel("Redact secrets").uncheck())).text).toContain(
    "hunter2",
  );
  expect((await download(tab, "Playwright test")).text).toContain('getByRole("link", { name: "Next"');
  expect((await download(tab, "HTML report")).text).toMatch(/^<!doctype html>[^]*__redacted_1__[^]*<script>.{10000}/);

  await importFile(tab, { name: "bug.json.gz", mimeType: "application/gzip", buffer: gzipSync(text) });
  await expect(tab.row("/next")).toContainText("token=__redacted_1__");
  await importFile(tab, { name: "cut.json", mimeType: "application/json", buffer: Buffer.from(text.slice(0, 500)) });
  await expect(tab.status).toContainText(/cut\.json was not opened\. The file is cut off: .* line \d+/);
  await expect(tab.panel.getByText("bug.json.gz", { exact: true })).toBeVisible();
  await tab.button("Back to the live log").click();
  await expect(tab.row("/next")).toContainText("token=hunter2hunter2");
});

test("a dropped file opens in the full panel", async ({ inspect, using }) => {
  const tab = await inspect((await using(servePages())).origin);
  await tab.panel.locator(".panel").evaluate(
    (panel, text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "dropped.navscope.json"));
      panel.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    await readFile(FIXTURE, "utf8"),
  );
  await expect.poll(tab.entries).toEqual(expect.arrayContaining(["/login", "[/account]"]));
  await tab.row("/products/compass").click();
  await expect(tab.details).toContainText("Brass compass");
});

test("a session outlives its DevTools, and can be opened and deleted", async ({ inspect, using }) => {
  const { origin, port } = await using(servePages({ "/": `<a href="/kept">Next</a>` }));
  const recent = (tab) => tab.panel.getByRole("button", { name: new RegExp(`^Open localhost:${port}/`) });
  const first = await inspect(origin);
  await first.page.getByText("Next").click();
  await first.view("Sessions");
  await expect(recent(first)).toContainText("2 navigations");
  await first.page.close();

  const second = await inspect(`${origin}/other`);
  await second.view("Sessions");
  await recent(second).click();
  await expect(second.row("/kept")).toBeVisible();
  await second.view("Sessions");
  await second.panel.getByRole("button", { name: new RegExp(`^Delete localhost:${port}/`) }).click();
  await expect(recent(second)).toHaveCount(0);
});

for (const [version, path] of [
  [1, "/products/compass"],
  [2, "?page=basket"],
  [3, "?tab=hull"],
]) {
  test(`a recent session that was kept in format ${version} opens`, async ({ inspect, using }) => {
    const tab = await inspect((await using(servePages())).origin);
    const { events } = JSON.parse(
      await readFile(`${projectRoot}tests/fixtures/session-v${version}.navscope.json`, "utf8"),
    );
    const session = JSON.parse(await readFile(`${projectRoot}tests/fixtures/session-v${version}.recent.json`, "utf8"));
    await tab.view("Sessions");
    await expect(tab.panel.getByRole("list", { name: "Recent sessions" })).toBeAttached();
    await tab.panel.evaluate(
      async ([summary, part]) => {
        const { result } = await new Promise(
          (resolve) => (indexedDB.open("navscope-sessions").onsuccess = ({ target }) => resolve(target)),
        );
        const change = result.transaction(["sessions", "parts"], "readwrite");
        change.objectStore("sessions").put(summary);
        change.objectStore("parts").put(part, [summary.id, 0]);
        await new Promise((resolve) => (change.oncomplete = resolve));
      },
      [session, JSON.stringify(events).slice(1, -1)],
    );
    await tab.view("Log");
    await tab.view("Sessions");
    await tab.devtools.screenshot({ path: test.info().outputPath("sessions.png") });
    await tab.panel.getByRole("button", { name: `Open shop.test${new URL(session.url).pathname},` }).click();
    await expect(tab.row(path)).toBeVisible();
  });
}

test("the panel steps through a file on the open site, and asks for the password and before the POST", async ({
  inspect,
  using,
}) => {
  const tab = await inspect(`${(await using(apps.shop.serve())).origin}/contact`);
  await importFile(tab, FIXTURE);
  await tab.view("Replay");
  await tab.button("Step").click();
  await expect(replayStatus(tab)).toHaveText("Paused after step 1 of 10.");
  await expect(tab.page.locator("h1")).toHaveText("Home");
  await tab.button("Run to step 4").click();
  await expect(replayStatus(tab)).toHaveText("Paused after step 4 of 10.");
  await expect(tab.page.locator("h1")).toHaveText("Brass compass");

  await tab.button("Play").click();
  await tab.panel.getByLabel("Value of password").fill("opensesame");
  await tab.button("Continue").click();
  await expect(tab.panel.getByRole("alert")).toHaveText("Step 9 submits a POST to /account.");
  await expect(tab.page.locator("h1")).toHaveText("Log in");
  await tab.button("Send it").click();
  await expect(replayStatus(tab)).toHaveText("The replay matches the recording.");
  await expect(tab.page.getByText("Signed in as ann.")).toBeVisible();
});

test("the panel replays its live log on another origin, and shows a divergence side by side", async ({
  inspect,
  using,
}) => {
  const app = apps["react-router"];
  const tab = await inspect((await using(app.serve())).origin);
  await walk(tab.page, app.journey);
  await expect(tab.row("rope")).toContainText(/reload.*success/);
  await tab.view("Replay");
  await tab.panel.getByLabel("Base URL").fill((await using(app.serve())).origin);
  await tab.button("Play").click();
  await tab.button("Pause").click();
  await expect(replayStatus(tab)).toContainText("Paused after step");
  await tab.button("Play").click();
  await expect(replayStatus(tab)).toHaveText("The replay matches the recording.", { timeout: 30_000 });
  await expect(tab.page.locator("h1")).toHaveText("Results for rope");

  await tab.panel.getByLabel("Base URL").fill((await using(app.serve(true))).origin);
  await tab.button("Play").click();
  await expect(replayStatus(tab)).toHaveText(`Diverged at step ${CHANGED_STEP} of 10.`, { timeout: 30_000 });
  await expect(tab.panel.getByRole("row").filter({ hasText: "replace /login" })).toContainText("replace /signin");
  await tab.devtools.screenshot({ path: test.info().outputPath("diverged.png") });
});

test("a report with its export menu open has no accessibility violations", async ({ page }, info) => {
  await navscope("export", FIXTURE, "--format", "html", "--output", info.outputPath("report.html"));
  await page.goto(pathToFileURL(info.outputPath("report.html")).href);
  await page.getByRole("button", { name: "Export" }).click();
  await expect(page.getByRole("button", { name: "Session file" })).toBeFocused();
  expect((await new AxeBuilder({ page }).withTags(["wcag2a", "wcag2aa"]).analyze()).violations).toEqual([]);
  await page.screenshot({ path: info.outputPath("report.png") });
});
