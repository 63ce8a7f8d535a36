import { browsers, expect, test } from "../support/both-browsers.ts";
import { servePages } from "../support/pages.ts";

// A large state makes the bridge pause between messages, so the log runs well behind the page.
const HEAVY = `<script>
  window.visit = (...paths) => paths.forEach((path) => history.pushState("x".repeat(50_000), "", path));
  onpopstate = () => history.replaceState(history.state, "");
</script>`;

/** Presses each button the moment that the one before is done, and gives what the status bar said of each. */
async function pressInTurn(tab, names) {
  await tab.inPanel((waiting) => {
    const status = document.querySelector("footer [role=status]");
    const press = () => document.querySelector(`button[aria-label="${waiting.shift()}"]`)?.click();
    window.said = [];
    new MutationObserver(() => {
      if (status.textContent.endsWith("…")) return;
      window.said.push(status.textContent.split(". ")[0].replace(/\.$/, ""));
      press();
    }).observe(status, { characterData: true, childList: true, subtree: true });
    press();
  }, names);
  const said = () => tab.inPanel(() => window.said);
  await expect.poll(said).toHaveLength(names.length);
  return said();
}

for (const browser of browsers) {
  test(`${browser}: an action is done only when the log has it, so the next one starts from there`, async ({
    open,
    using,
  }) => {
    const tab = await open(browser, (await using(servePages({ "/": HEAVY, "/c": HEAVY }))).origin);
    await expect.poll(tab.entries).toEqual(["[/]"]);
    await tab.evaluate(() => window.visit("/a", "/b", "/c"));
    await expect.poll(tab.entries).toContain("[/c]");

    expect(await pressInTurn(tab, ["Reload", "Back", "Go to /", "Roll back", "Roll back", "Roll back"])).toEqual([
      "Reload: done",
      "Back: done",
      "Go to /: done",
      "Roll back of the traverse to /: done",
      "Roll back of the traverse to /b: done",
      "Roll back of the push to /c: done",
    ]);
    expect(await tab.evaluate(() => location.pathname)).toBe("/b");
  });

  test(`${browser}: Roll back undoes a navigation that the log has yet to show`, async ({ open, using }) => {
    const tab = await open(browser, (await using(servePages({ "/": HEAVY }))).origin);
    await expect.poll(tab.entries).toEqual(["[/]"]);
    await tab.evaluate(() => window.visit("/a"));
    await expect.poll(tab.entries, { intervals: [5] }).toContain("[/a]");
    await tab.evaluate(() => window.visit("/b"));

    expect(await pressInTurn(tab, ["Roll back"])).toEqual(["Roll back of the push to /b: done"]);
    expect(await tab.evaluate(() => location.pathname)).toBe("/a");
  });
}

test("an action that leads to an error page ends, and says that nothing was heard from it", async ({
  inspect,
  using,
}) => {
  const { panel, status } = await inspect(
    (await using(servePages({ "/broken": { status: 500, headers: { "content-encoding": "gzip" } } }))).origin,
  );
  await panel.getByLabel("Navigate to URL").fill("/broken");
  await panel.getByLabel("Navigate to URL").press("Enter");
  await expect(status).toContainText("nothing has been heard from the next one");
});
