import { browsers, expect, test } from "../support/both-browsers.ts";
import { readWholeLog } from "../support/devtools.ts";
import { servePages } from "../support/pages.ts";

const SABOTAGE = `<script>
  window.sabotage = () => {
    const broken = () => { window.calls = (window.calls ?? 0) + 1; throw new Error("broken"); };
    const real = [JSON.stringify, Array.prototype.push];
    JSON.stringify = Array.prototype.push = window.CustomEvent = broken;
    window.addEventListener = EventTarget.prototype.addEventListener = EventTarget.prototype.dispatchEvent = broken;
    history.pushState({ list: [1, new Map([[1, 2]])] }, "", "/sabotaged");
    history.back();
    // The test's own driver needs these two back.
    return new Promise((resolve) => (onpopstate = () => setTimeout(() => { JSON.stringify = real[0]; Array.prototype.push = real[1]; resolve(window.calls ?? 0); }, 100)));
  };
  window.useGetters = () => {
    const reads = { state: 0, info: 0, thrower: 0 };
    navigation.onnavigate = (event) => event.intercept();
    navigation.navigate("/getters", { state: { get a() { return ++reads.state; } }, info: { get b() { return ++reads.info; } } });
    try { history.pushState({ get c() { reads.thrower++; throw new Error("no"); } }, "", "/thrower"); } catch {}
    navigation.onnavigate = null;
    return reads;
  };
  window.rewrite = () => { document.open(); document.write('<a href="#after">After</a>'); document.close(); };
</script>`;

for (const browser of browsers) {
  test(`${browser}: recording survives throwing getters, document.open() and replaced built-ins`, async ({
    open,
    using,
  }) => {
    const tab = await open(browser, (await using(servePages({ "/": SABOTAGE }))).origin);
    expect(await tab.evaluate(() => window.useGetters())).toEqual({ state: 1, info: 0, thrower: 1 });
    await expect.poll(async () => (await tab.rows()).at(-1)).toMatchObject({ url: "/thrower", outcome: "threw" });

    await tab.evaluate(() => window.rewrite());
    await tab.click("After");
    await tab.select("click “After”");
    await expect.poll(() => tab.text("[role=treegrid]")).toContain("hashchange");
    await tab.press("Close details");

    expect(await tab.evaluate(() => window.sabotage())).toBe(0);
    await expect.poll(async () => (await tab.rows()).slice(-2).map(({ type }) => type)).toEqual(["push", "traverse"]);
    expect(await tab.text(".entries")).toContain("{list: [1, Map(1) {1 ⇒ 2}]}");
  });
}

test("markup in URLs, states, errors and labels stays text", async ({ inspect, using }) => {
  const markup = '<img src="x" class="injected">';
  const { page, panel, row, details } = await inspect((await using(servePages())).origin);
  await page.evaluate((text) => {
    document.title = text;
    navigation.onnavigate = (event) => event.intercept({ handler: () => Promise.reject(new Error(text)) });
    const button = Object.assign(document.createElement("button"), { textContent: text });
    button.onclick = () => navigation.navigate(`/x?${text}`, { state: { [text]: text } }).finished.catch(() => {});
    document.body.append(button);
  }, markup);
  await page.click("button");
  await row(markup).click();
  await expect(details).toContainText(`Error: ${markup}`);
  await expect(details).toContainText(`${markup}: ${JSON.stringify(markup)}`);
  await expect(panel.locator(".injected")).toHaveCount(0);
});

test("1 MB and 100 levels are kept whole, and a larger state is cut with a notice", async ({ inspect, using }) => {
  const { page, row, details, act } = await inspect((await using(servePages())).origin);
  await page.evaluate(() => {
    let deep = "bottom";
    for (let level = 1; level < 100; level++) deep = [deep];
    history.pushState({ text: "x".repeat(2 ** 20), deep }, "", "/whole");
  });
  await page.evaluate(() =>
    history.replaceState({ rows: Array.from({ length: 300_000 }, (_, id) => ({ id, name: "row" })) }, "", "/huge"),
  );
  await row("/huge").click();
  await expect(details).toContainText("This value is cut");
  expect(await details.locator("*").count()).toBeLessThan(1500);
  await act("Roll back");
  expect(await page.evaluate(() => [history.state.text.length, history.state.deep.flat(100)])).toEqual([
    2 ** 20,
    ["bottom"],
  ]);
});

test("malformed, forged, huge and endless messages on the channel are dropped or bounded", async ({
  inspect,
  using,
}) => {
  const { origin } = await using(servePages({ "/": `<iframe src="/frame"></iframe>` }));
  // A page cannot normally reach the channel. An init script runs early enough to catch the handshake.
  const { page, panel, entries, act } = await inspect(origin, (early) =>
    early.addInitScript(() => {
      addEventListener("navscope:handshake", ({ relatedTarget }) => {
        window.forge = (detail, name = "events") => relatedTarget.dispatchEvent(new CustomEvent(name, { detail }));
      });
    }),
  );
  const frame = page.frames()[1];
  await expect.poll(entries).toEqual(["[/]", "[/frame]"]);
  await frame.evaluate(() => {
    const base = { seq: 0, time: Date.now(), doc: "forged", frame: "top" };
    for (const detail of [
      7,
      "",
      "{",
      "null",
      "[1,null]",
      "[".repeat(1e5),
      "x".repeat(3e7),
      JSON.stringify([{ ...base, type: "navigate" }]),
    ])
      window.forge(detail);
    window.forge('[1,{"ok":true}]', "result");
    window.forge(
      JSON.stringify([
        {
          ...base,
          type: "snapshot",
          url: "http://forged/",
          api: "native",
          path: [],
          entries: [{ key: "k", id: "i", url: "/forged" }],
          index: 0,
          historyLength: 1,
        },
      ]),
    );
  });
  await expect(panel.locator(".gap")).toContainText(/\d+ messages from the page dropped as malformed/);
  expect(await entries()).toEqual(["[/]", "[/forged]"]);

  await frame.evaluate(() => {
    for (let seq = 1; seq <= 20_000; seq++)
      window.forge(`[{"type":"navigatesuccess","doc":"forged","seq":${seq},"time":1}]`);
  });
  await page.evaluate(() => history.pushState(null, "", "/still-here"));
  await expect
    .poll(() => panel.evaluate(readWholeLog))
    .toContainEqual(expect.stringMatching(/events dropped: the page's queue was full/));
  await act("Go to /");
  expect(
    await page
      .context()
      .serviceWorkers()[0]
      .evaluate(() => chrome.storage.local.get()),
  ).not.toHaveProperty("settings.sites.http://forged");
});
