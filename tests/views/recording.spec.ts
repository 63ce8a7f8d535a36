import { readFile, writeFile } from "node:fs/promises";
import { attach } from "navscope/playwright";
import { navigations } from "navscope/session";
import { expect, test } from "../sessions/recordings.ts";
import { navscope as command, runPlaywright } from "../support/command.ts";
import { servePages } from "../support/pages.ts";
import { THERE_AND_BACK, play, rested, serveCase } from "./cases.ts";

const viewsOf = ({ events }) => events.filter(({ type }) => type === "view");

test("a redacted file has titles, headings and quoted lines, and no other text of the page", async ({
  page,
  using,
}) => {
  const script = `views["/"] = "<h1>Orders</h1><p>Balance 4711</p><select><option>Gold tier</select>"; views["/basket"] = "<h1>Orders</h1><p>Parcel one</p><p>Parcel two</p>";`;
  const navscope = await attach(page);
  await page.goto((await using(serveCase({ script, listens: false }))).origin);
  await play(navscope, ["My basket", "Back"]);
  const [file, whole] = [await navscope.session(), await navscope.session({ redact: false })];
  expect(await navscope.findings()).toMatchObject([{ message: "Back to / (Orders) still shows “Parcel one”." }]);
  for (const text of ["Balance 4711", "Gold tier", "Parcel two"]) {
    expect(JSON.stringify(whole)).toContain(text);
    expect(JSON.stringify(file)).not.toContain(text);
  }
  expect(viewsOf(file).at(-1)).toMatchObject({
    title: "Orders",
    lines: expect.arrayContaining(["Orders", "Parcel one"]),
  });
  expect(file.version).toBe(3);
});

test("password and card fields are never read, and an ignored region is left out", async ({ page, using }) => {
  const html = `<h1>Pay</h1><input type=password aria-label=Word><input autocomplete=cc-number aria-label=Card><input aria-label=Other>
    <div data-navscope-ignore><h2>Diagnosis</h2><button>Dr Quill</button><input aria-label=Notes><iframe srcdoc="<p>Diagnosis"></iframe></div>
    <script>window.reads = 0; for (const field of document.querySelectorAll("[type=password], [autocomplete]"))
      Object.defineProperty(field, "value", { get: () => reads++ });</script>`;
  const navscope = await attach(page, { pictures: true });
  await page.goto((await using(servePages({ "/": html }))).origin);
  for (const label of ["Word", "Card"]) await page.getByLabel(label).pressSequentially("hunter2");
  await page.getByLabel("Notes").fill("measles");
  await page.getByText("Dr Quill").click();
  await page.getByLabel("Other").pressSequentially("42424242424");
  await rested(navscope);
  await page.keyboard.type("24242");
  await page.getByText("Pay").click();
  const file = await navscope.session({ redact: false });
  expect(
    viewsOf(file)
      .at(-1)
      .fields.map(({ label }) => label),
  ).toEqual(["Word", "Card", "Other"]);
  expect(JSON.stringify(file)).not.toMatch(/hunter2|Diagnosis|Quill|measles|42424242/);
  expect(file.pictures).toEqual({});
  expect(await page.evaluate("reads")).toBe(0);
});

test("no layout is read inside the app's own calls, and a huge page is read within the limits", async ({
  page,
  using,
}) => {
  const html = `<h1>Big</h1><button>Go</button><main>${"<div><i></i></div>".repeat(50_000)}</main><script>
    window.reads = { inside: 0, all: 0 }; let inside = false;
    for (const name of ["checkVisibility", "getBoundingClientRect"]) {
      const original = Element.prototype[name];
      Element.prototype[name] = function (...args) { reads.all++; reads.inside += inside; return original.apply(this, args); };
    }
    document.querySelector("button").onclick = () => { inside = true; history.pushState(null, "", "/a"); navigation.navigate("#b"); inside = false; };
  </script>`;
  const navscope = await attach(page);
  await page.goto((await using(servePages({ "/": html }))).origin);
  await play(navscope, ["Go"]);
  const views = viewsOf(await navscope.session());
  expect(views.at(-1)).toMatchObject({ partial: true, headings: ["Big"] });
  const reads = await page.evaluate("reads");
  expect(reads.inside).toBe(0);
  expect(reads.all).toBeGreaterThan(20_000);
});

test("a navigation lasts until its page has settled, and has its requests", async ({ page, using }) => {
  const script = `draw = async () => { if (location.pathname === "/basket") await fetch("/data?wait=700", { method: "POST", body: "private" }); paint() };`;
  const navscope = await attach(page);
  await page.goto((await using(serveCase({ script }))).origin);
  await play(navscope, ["My basket"]);
  const file = await navscope.session({ redact: false });
  const { start, settled, name, requests } = (await navigations(file)).at(-1);
  expect(settled).toBeGreaterThanOrEqual(requests[0].time);
  expect(requests[0].time - start).toBeGreaterThan(690);
  expect([name, requests]).toMatchObject([
    "Basket",
    [{ method: "POST", status: 200, stack: expect.stringContaining("app.js") }],
  ]);
  expect(JSON.stringify(file)).not.toContain("private");
});

test("a right URL over a wrong page is a divergence, and fails the generated test", async ({ record, using }, info) => {
  const [healthy, broken] = [await using(serveCase({})), await using(serveCase({ listens: false }))];
  const file = await record(healthy.origin, (_, navscope) => play(navscope, THERE_AND_BACK));
  const replay = (...options) => command("replay", file, "--base-url", broken.origin, ...options);
  expect(await replay("--timeout", "1000")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('The URL is right, but the page shows "Basket" and not "Kettles".'),
  });
  expect((await replay("--no-headings")).code).toBe(0);

  const spec = (await command("export", file, "--format", "playwright")).stdout;
  await writeFile(info.outputPath("history.spec.ts"), spec);
  async function run(site) {
    // Only the run that has to fail waits its time out.
    const timeout = site === broken ? 3000 : 15_000;
    const config = { expect: { timeout }, use: { launchOptions: info.project.use.launchOptions } };
    await writeFile(info.outputPath("playwright.config.js"), `export default ${JSON.stringify(config)};`);
    return runPlaywright(info.outputPath(), [], { BASE_URL: site.origin });
  }
  expect((await run(healthy)).code).toBe(0);
  expect(await run(broken)).toMatchObject({ code: 1, stdout: expect.stringContaining("expectHeading") });
  expect((await command("export", file, "--format", "playwright", "--no-headings")).stdout).not.toContain(
    "expectHeading",
  );
});

test("an action is not done while the page is another entry's, though it has changed", async ({ page, using }) => {
  const navscope = await attach(page);
  await page.goto((await using(serveCase({ script: `back = () => paint("/basket");` }))).origin);
  await play(navscope, ["All kettles", "My basket"]);
  await expect(navscope.rollBack()).rejects.toThrow("the URL is /kettles, but the page still shows “Basket”.");
});

test("pictures are small, and go into a file only when asked for", async ({ freshTab, using }, info) => {
  const { origin } = await using(serveCase({}));
  const [plain, pictured] = [await freshTab(), await freshTab({ pictures: true })];
  for (const navscope of [plain, pictured]) {
    await navscope.page.goto(origin);
    await play(navscope, ["All kettles"]);
  }
  expect((await plain.session()).pictures).toBeUndefined();
  const path = info.outputPath("pictured.navscope.json");
  await pictured.save(path);
  const pictures = Object.values(JSON.parse(await readFile(path, "utf8")).pictures);
  expect(new Set(pictures).size).toBe(2);
  const widthOf = (src) =>
    new Promise((done) => Object.assign(new Image(), { src, onload: ({ target }) => done(target.width) }));
  expect(await plain.page.evaluate(widthOf, pictures[0])).toBe(320);
  expect((await command("export", path, "--format", "session")).stdout).not.toContain("data:image");
  expect((await command("export", path, "--format", "session", "--pictures")).stdout).toContain(pictures[1]);
});
