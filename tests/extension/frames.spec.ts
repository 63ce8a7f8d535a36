import { browsers, expect, test } from "../support/both-browsers.ts";
import { servePages } from "../support/pages.ts";

/** Pushes when told to, and reports where it is to the top frame. */
const APP = `<script>
  addEventListener("message", ({ data }) => history.pushState(null, "", data));
  navigation.addEventListener("currententrychange", () => top.postMessage([name, location.pathname], "*"));
</script>`;

for (const browser of browsers) {
  test(`${browser}: every frame is recorded, labelled, filtered for and controlled`, async ({ open, using }) => {
    const pages = { "*": APP };
    const { origin, otherOrigin } = await using(servePages(pages));
    pages["/"] = `<script>window.at = {}; addEventListener("message", ({ data }) => (at[data[0]] = data[1]));</script>
      <iframe name="near" src="/near"></iframe><iframe name="far" src="${otherOrigin}/far"></iframe>
      <iframe name="boxed" sandbox="allow-scripts" src="/boxed"></iframe>`;
    pages["/far"] = `${APP}<iframe name="nested" src="${origin}/nested"></iframe>`;
    const tab = await open(browser, origin);
    const entries = async () => (await tab.entries()).map((entry) => entry.replace(/127[^/]*/, ""));
    await expect.poll(entries).toEqual(["[/]", "[/near]", "[/far]", "[/nested]"]);
    await expect.poll(() => tab.text("[aria-label='Entries of iframe boxed']")).toMatch(/API disabled.*opaque origin/);

    await tab.evaluate(() => frames[1].postMessage("/far-2", "*"));
    await expect.poll(entries).toContain("[/far-2]");
    await tab.evaluate(() => frames[1][0].postMessage("/nested-2", "*"));
    await expect.poll(entries).toContain("[/nested-2]");
    await tab.act("Go to /nested");
    await tab.act("Go to /far");
    await expect.poll(() => tab.evaluate(() => window.at)).toEqual({ far: "/far", nested: "/nested" });

    await tab.evaluate(
      () => void document.body.append(Object.assign(document.createElement("iframe"), { name: "late", src: "/late" })),
    );
    await expect.poll(entries).toContain("[/late]");
    await tab.evaluate(() => document.querySelector("[name=near]").remove());
    await expect.poll(entries).not.toContain("[/near]");

    await tab.choose("[aria-label=Frame]", "iframe far");
    await expect.poll(entries).toEqual(["[/far]", "/far-2"]);
    expect((await tab.rows()).slice(1).map(({ type }) => type)).toEqual(["push", "traverse"]);
    await tab.act("Forward");
    await expect.poll(() => tab.evaluate(() => window.at.far)).toBe("/far-2");
  });

  test(`${browser}: frames' navigations are listed as they happened, and share a traversal's cause`, async ({
    open,
    using,
  }) => {
    const { origin } = await using(
      servePages({
        "/": `<iframe src="/inner"></iframe><button onclick="history.go(-2)">Undo</button>
          <button onclick="frames[0].history.pushState(null, '', '/first'); later()">Both</button>
          <script>function later() {
            for (const end = Date.now() + 5; Date.now() < end; );
            history.pushState(null, "", "/second");
          }</script>`,
      }),
    );
    const tab = await open(browser, origin);
    await expect.poll(tab.entries).toEqual(["[/]", "[/inner]"]);
    const last = async () => (await tab.rows()).slice(-2);
    await tab.click("Both");
    const cause = expect.stringContaining("Both");
    await expect.poll(last).toMatchObject([
      { url: expect.stringContaining("/first"), cause },
      { url: "/second", cause },
    ]);
    await tab.click("Undo");
    const undone = { type: "traverse", cause: expect.stringContaining("Undo") };
    await expect.poll(last).toMatchObject([undone, undone]);
  });
}

test("two tabs with a panel each never mix", async ({ open, using }) => {
  const { origin } = await using(servePages());
  const tabs = [await open("chromium", `${origin}/a`), await open("chromium", `${origin}/b`)];
  for (const tab of tabs) await tab.evaluate(() => history.pushState(null, "", `${location.pathname}/next`));
  await expect.poll(tabs[1].entries).toEqual(["/b", "[/b/next]"]);
  await tabs[1].act("Roll back");
  await expect.poll(tabs[0].entries).toEqual(["/a", "[/a/next]"]);
  expect((await tabs[0].rows()).map(({ url }) => url)).toEqual(["/a", "/a/next"]);
  expect((await tabs[1].rows()).map(({ url }) => url)).toEqual(["/b", "/b/next", "/b"]);
});
