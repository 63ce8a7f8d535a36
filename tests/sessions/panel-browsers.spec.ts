import { readFile, readdir } from "node:fs/promises";
import { browsers, expect, inspectInFirefox, launchFirefox, test } from "../support/both-browsers.ts";
import { servePages } from "../support/pages.ts";
import { longOnly } from "../support/size.ts";

const pages = {
  "/": `<h1>Home</h1><form action="/found"><input name="q" aria-label="Words"><button>Find</button></form>`,
  "/found": `<h1>Found</h1><a href="/framed">Next</a>`,
  "/framed": `<h1>Framed</h1><iframe src="/inner"></iframe><button onclick="frames[0].location = '/deeper'">Deeper</button>
    <button onclick="history.back()">Undo</button>`,
};

for (const browser of browsers) {
  test(
    `the panel in ${browser} replays across page loads, frames, Back and a reload`,
    longOnly(browser === "firefox"),
    async ({ open, using }) => {
      const tab = await open(browser, (await using(servePages(pages))).origin);
      const inner = () =>
        tab.evaluate(() => frames[0]?.document.querySelector("h1")?.textContent).catch(() => undefined);
      const logged = (type, url) =>
        expect
          .poll(tab.rows)
          .toContainEqual(expect.objectContaining({ type, url: expect.stringContaining(url), outcome: "success" }));
      await logged("push", "/");
      await tab.type("input", "rope");
      await tab.click("Find");
      await tab.click("Next");
      await expect.poll(inner).toBe("/inner");
      await tab.click("Deeper");
      await expect.poll(inner).toBe("/deeper");
      await tab.click("Undo");
      await expect.poll(inner).toBe("/inner");
      await tab.back();
      await logged("traverse", "/found");
      await tab.reload();
      await logged("reload", "/found");

      await tab.press("Replay");
      await tab.press("Play");
      await expect
        .poll(() => tab.text(".view"), { timeout: 40_000 })
        .toMatch(/The replay matches the recording\..*Fill textbox "Words".*Deeper.*Undo.*Back.*Reload/);
      expect(await tab.evaluate(() => location.pathname + location.search)).toBe("/found?q=rope");
    },
  );
}

test("the panel in Firefox saves an export, and keeps the session", async ({ using }, info) => {
  const folder = info.outputPath();
  const prefs = {
    "browser.download.folderList": 2,
    "browser.download.dir": folder,
    "browser.download.useDownloadDir": true,
  };
  const tab = await inspectInFirefox(
    await using(launchFirefox(prefs)),
    `${(await using(servePages(pages))).origin}/found`,
  );
  await tab.click("Next");
  await expect.poll(tab.entries).toContain("[/framed]");
  await tab.press("Export");
  await tab.press("Session file");
  const saved = async () => {
    const name = (await readdir(folder)).find((one) => one.endsWith(".navscope.json"));
    return name ? readFile(`${folder}/${name}`, "utf8") : "";
  };
  await expect.poll(saved).toMatch(/^{"format":"navscope"[^]*\/framed/);
  await tab.press("Sessions");
  await expect.poll(() => tab.text(".recent-session")).toContain("/found");
});
