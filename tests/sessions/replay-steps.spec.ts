import { readFile } from "node:fs/promises";
import { attach } from "navscope/playwright";
import { serve } from "../../node/serve.ts";
import { servePages } from "../support/pages.ts";
import { expect, test } from "./recordings.ts";

/** A History API router, with `after(path)` run when it has rendered. */
const spa = (body, after = "") => `${body}<h1></h1><script>
  const show = () => { const path = location.pathname; document.querySelector("h1").textContent = path; ${after} };
  const go = (url, replace) => { history[replace ? "replaceState" : "pushState"]({}, "", url); show(); };
  addEventListener("click", (event) => { if (event.target.matches("a[href^='/']")) event.preventDefault(), go(event.target.href); });
  addEventListener("popstate", show);
  show();
</script>`;
const paths = async (navscope, frame) =>
  (await navscope.entries(frame)).map(({ path, current }) => (current ? `[${path}]` : path));
const failure = async (promise) =>
  (
    await promise.then(
      () => ({ message: "It passed." }),
      (error) => error,
    )
  ).message;

test("the clicks and fields that lead up to a navigation are repeated", async ({ record, freshTab, using }) => {
  const { origin } = await using(
    servePages({
      "/": `<button onclick="this.after(menu.content.cloneNode(true))">Menu</button><template id="menu"><form action="/find">
        <label>Size <select name="size"><option>S<option>L</select></label><label><input type="checkbox" name="new">New</label>
        <input name="q" placeholder="Words"><button>Go</button></form></template>`,
    }),
  );
  const file = await record(origin, async (page) => {
    await page.getByText("Menu").click();
    await page.getByLabel("Size").selectOption("L");
    await page.getByText("New").click();
    await page.getByPlaceholder("Words").click();
    await page.keyboard.type("two words\n");
    await page.waitForURL("**/find*");
  });
  const navscope = await freshTab();
  expect(await navscope.replay(file)).toEqual({ steps: 6, notes: [] });
  expect(await paths(navscope)).toEqual(["/", "[/find?size=L&new=on&q=two+words]"]);
});

test("where an element is gone its navigation is made directly, and the result says so", async ({
  record,
  freshTab,
  using,
}) => {
  const before = await using(servePages({ "*": spa(`<p><a href="/a">A</a><a href="/b">B</a></p>`) }));
  const after = await using(servePages({ "*": spa(`<p><a href="/b">B</a></p>`) }));
  const file = await record(before.origin, (page) => page.getByText("A", { exact: true }).click());
  const navscope = await freshTab({ baseURL: after.origin });
  const { notes } = await navscope.replay(file, { timeout: 500 });
  expect(notes).toEqual(['Step 2: The link "A" is gone, so its navigation was made directly: Push /a.']);
  await expect(navscope.page.locator("h1")).toHaveText("/a");
});

test("a redirect after a timer is waited for, and one that was added or lost is a divergence at its step", async ({
  record,
  freshTab,
  using,
}) => {
  const links = `<a href="/a">A</a> <a href="/b">B</a>`;
  const plain = await using(servePages({ "*": spa(links) }));
  const late = await using(servePages({ "*": spa(links, `if (path === "/a") setTimeout(go, 400, "/c", true);`) }));
  const journey = (end) => async (page) => {
    await page.getByRole("link", { name: "A" }).click();
    await page.waitForURL(`**${end}`);
    await page.getByRole("link", { name: "B" }).click();
  };
  const [plainFile, lateFile] = [await record(plain.origin, journey("/a")), await record(late.origin, journey("/c"))];
  const navscope = await freshTab();
  expect(await navscope.replay(lateFile)).toEqual({ steps: 3, notes: [] });
  expect(await failure(navscope.replay(plainFile, { baseURL: late.origin }))).toMatch(
    /^Diverged at step 2 of 3[^]*≠ +replace \/c/,
  );
  expect(await failure(navscope.replay(lateFile, { baseURL: plain.origin, timeout: 300 }))).toMatch(
    /^Diverged at step 2 of 3.*\nA recorded navigation did not happen/,
  );
});

test("a changed type or outcome is a divergence, and new ids and times in URLs are not", async ({
  record,
  freshTab,
  using,
}) => {
  const app = (history, handler) =>
    servePages({
      "*": `<button onclick="navigation.navigate('/order/' + crypto.randomUUID() + '?t=' + Date.now(), { history: '${history}' })">Buy</button>
        <script>navigation.onnavigate = (event) => event.intercept({ handler: async () => { ${handler} } })</script>`,
    });
  const file = await record((await using(app("push", ""))).origin, (page) => page.getByText("Buy").click());
  const navscope = await freshTab();
  await navscope.replay(file);
  const on = async (server) => failure(navscope.replay(file, { baseURL: (await using(server)).origin }));
  expect(await on(app("replace", ""))).toMatch(/step 2[^]*push \/order[^]*replace \/order/);
  expect(await on(app("push", "throw new Error('sold out')"))).toMatch(/step 2[^]*\(error\)/);
});

test("page loads, server redirects, typed URLs and frames of another site replay with Back and Forward", async ({
  record,
  freshTab,
  using,
}) => {
  async function site() {
    const pages = { "/old": { status: 302, headers: { location: "/host" } }, "/": `<a href="/old">Enter</a>` };
    const server = await using(servePages(pages));
    pages["/host"] = `<iframe src="${server.otherOrigin}/one"></iframe>`;
    pages["/one"] = `<a href="/two">Next</a>`;
    return server;
  }
  const { origin } = await site();
  const file = await record(origin, async (page, navscope) => {
    await page.getByText("Enter").click();
    await page.frameLocator("iframe").getByText("Next").click();
    await page.frameLocator("iframe").getByText("/two").waitFor();
    await page.evaluate(() => history.back());
    await page.frameLocator("iframe").getByText("Next").waitFor();
    await navscope.settled();
    await page.goto(`${origin}/typed`);
    await page.goBack();
    await navscope.settled();
    await page.goBack();
    await page.goForward();
  });
  const navscope = await freshTab({ baseURL: (await site()).origin });
  expect(await navscope.replay(file)).toEqual({ steps: 8, notes: [] });
  expect(await paths(navscope)).toEqual(["/", "[/host]", "/typed"]);
});

test("what a console or a script did is a step, and what the app made of it is not", async ({
  record,
  freshTab,
  using,
}) => {
  const { origin } = await using(
    servePages({ "*": spa(`<a href="/old">Old</a>`, `if (path === "/old") go("/new", true);`) }),
  );
  const file = await record(origin, async (page) => {
    await page.evaluate(() => history.pushState({ n: new Set([1]) }, "", "/bare"));
    await page.evaluate(() => document.querySelector("a").click());
    await page.evaluate("go('/routed')");
    await page.evaluate(() => void (location.hash = "part"));
    await page.evaluate(() => navigation.updateCurrentEntry({ state: 7 }));
    await page.evaluate(() => history.go(-3));
    await page.waitForURL("**/bare");
  });
  const navscope = await freshTab();
  expect(await navscope.replay(file)).toEqual({ steps: 7, notes: [] });
  expect(await paths(navscope)).toEqual(["/", "[/bare]", "/new", "/routed", "/routed#part"]);
  expect(await navscope.page.evaluate(() => history.state.n.has(1))).toBe(true);
});

test("a navigation that the user interrupted is interrupted again", async ({ record, freshTab, using }) => {
  const { origin } = await using(
    servePages({
      "*": `<a href="/never">Never</a> <a href="/b">B</a><script>navigation.onnavigate = (event) =>
        event.intercept({ handler: () => event.destination.url.endsWith("never") ? new Promise(() => {}) : undefined })</script>`,
    }),
  );
  const file = await record(origin, async (page) => {
    await page.getByText("Never").click();
    await page.getByText("B", { exact: true }).click();
  });
  const navscope = await freshTab();
  await navscope.replay(file);
  expect(await paths(navscope)).toEqual(["/", "/never", "[/b]"]);
});

test("a session that began midway has its earlier entries made first", async ({ page, freshTab, using }, info) => {
  const { origin } = await using(servePages());
  for (const path of ["/a", "/b", "/c"]) await page.goto(origin + path);
  const midway = await attach(page);
  await page.goBack();
  await midway.save(info.outputPath("midway.json"));
  const navscope = await freshTab();
  await navscope.replay(info.outputPath("midway.json"));
  expect(await paths(navscope)).toEqual(["[/b]", "/c"]);
});

test("a redacted value is asked for only where a step needs it", async ({ record, freshTab, using }) => {
  const { origin } = await using(servePages({ "/in": `<a href="/out?code=${Math.random()}">Out</a>` }));
  const file = await record(`${origin}/in?token=s3cr3t/1`, (page) => page.getByText("Out").click());
  expect(await readFile(file, "utf8")).not.toContain("s3cr3t");
  const navscope = await freshTab();
  expect(await failure(navscope.replay(file))).toBe(
    'Step 1 needs the value of "token", which is not in the file: pass { values: { "token": … } }.',
  );
  await navscope.replay(file, { values: { token: "an other/1" } });
  expect((await paths(navscope))[0]).toBe("/in?token=an%20other%2F1");
});

test("a file that hides a POST or another origin is stopped before the request", async ({
  record,
  freshTab,
  using,
}) => {
  const requests = [];
  const app = (script) =>
    serve((request, response) => {
      requests.push(`${request.method} ${request.headers.host.split(":")[0]}${request.url}`);
      response.setHeader("content-type", "text/html");
      response.end(
        `<link rel="icon" href="data:,"><form method="post" action="/pay"></form><button onclick="${script}">Press</button>`,
      );
    });
  const file = await record((await using(app(""))).origin, (page) => page.getByText("Press").click());
  const navscope = await freshTab();
  const on = async (script) => failure(navscope.replay(file, { baseURL: (await using(app(script))).origin }));
  expect(await on("document.forms[0].submit()")).toBe("Step 2 submits a POST to /pay: pass { allowPost: true }.");
  expect(await on("location.hostname = '127.0.0.1'")).toMatch(
    /^Step 2 leaves the app for http:\/\/127\.0\.0\.1:\d+: pass/,
  );
  expect(new Set(requests)).toEqual(new Set(["GET localhost/"]));
});

test("javascript: and data: URLs are never run, from the file or from a link", async ({ record, freshTab, using }) => {
  const before = await using(servePages({ "*": spa(`<a id="a" href="/a">A</a>`) }));
  const after = await using(servePages({ "*": spa(`<a id="a" href="javascript:void(window.ran = true), 0">A</a>`) }));
  const file = await record(before.origin, async (page) => {
    await page.getByRole("link").click();
    await page.evaluate(() => history.pushState(null, "", "/forged"));
  });
  const forged = (await readFile(file, "utf8")).replaceAll(`${before.origin}/forged`, "javascript:window.ran=true");
  const navscope = await freshTab({ baseURL: after.origin });
  const { notes } = await navscope.replay(JSON.parse(forged));
  expect(notes).toEqual([
    "The replay ends before the push to javascript:window.ran=true, which cannot be made again.",
    'Step 2: The link "A" has a script for its URL, which is never run, so its navigation was made directly: Push /a.',
  ]);
  expect(await navscope.page.evaluate(() => window.ran)).toBeUndefined();
});
