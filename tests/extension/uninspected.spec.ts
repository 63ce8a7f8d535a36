import { expect, inspectPage, test } from "../support/devtools.ts";
import { servePages } from "../support/pages.ts";

/** If they were patched from the start, they would not change when the panel opens. */
const PROBE = `<script>
  const methods = () => [history.pushState, navigation.navigate, NavigateEvent.prototype.intercept, URL, fetch, setTimeout];
  const atStart = methods();
  window.patched = () => methods().filter((method, at) => method !== atStart[at]).length;
</script>`;

test("a tab that nobody inspects is not patched and sends nothing, until its panel opens and after it closes", async ({
  inspect,
  newTab,
  using,
}) => {
  const { origin } = await using(servePages({ "*": PROBE }));
  const other = await inspect(`${origin}/other`);
  // An extension page hears every message and port that any tab's scripts send.
  await other.panel.evaluate(() => {
    window.heard = new Set();
    chrome.runtime.onMessage.addListener((_, sender) => void window.heard.add(sender.url));
    chrome.runtime.onConnect.addListener(({ sender }) => window.heard.add(sender.url));
  });
  const page = await newTab();
  await page.goto(`${origin}/quiet`);
  await page.evaluate(async () => {
    for (let step = 1; step <= 90; step++) history.replaceState(null, "", `/quiet?${step}`);
    history.pushState({ kept: true }, "", "/quiet/last");
  });
  await other.page.evaluate(() => history.pushState(null, "", "/other/next"));
  await expect.poll(other.entries).toContain("[/other/next]");
  expect(await other.panel.evaluate(() => [...window.heard].map((url) => new URL(url).pathname.split("/")[1]))).toEqual(
    ["other"],
  );
  expect(await page.evaluate(() => window.patched())).toBe(0);

  const late = await inspectPage(page);
  await expect.poll(late.entries).toEqual(["/quiet?90", "[/quiet/last]"]);
  expect((await late.rows()).at(-1)).toMatchObject({ type: "push", url: "/quiet/last", outcome: "success" });
  await expect(late.panel.locator(".entry.current")).toContainText("{kept: true}");
  await late.panel.getByRole("treegrid").press("Home");
  await expect(late.panel.locator(".gap")).toContainText(/\d+ events from before the panel opened, not kept/);
  expect(await page.evaluate(() => window.patched())).toBe(6);

  await late.devtools.close();
  await expect.poll(() => page.evaluate(() => window.patched())).toBe(0);
});
