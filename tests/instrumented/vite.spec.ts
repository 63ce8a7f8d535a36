import { expect, test as base } from "@playwright/test";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build, createServer } from "vite";
import navscope from "../../dist/lib/node/vite/index.js";
import { requireBrowser } from "../support/browsers.ts";
import { withEditor } from "../support/editor.ts";
import { launchWebKit } from "../support/webkit.ts";

const FILES = {
  "index.html": `<!doctype html><html><head><script>history.replaceState("first", "");</script></head><body>
    <h1>Home</h1><button>Save</button><a href="other.html">Other</a><script type="module" src="/main.ts"></script>`,
  "other.html": `<!doctype html><h1>Other</h1><a href="index.html">Home</a>`,
  "main.ts": `interface Saved {
    callback(): void;
  }

  document.querySelector("button")!.onclick = () => history.pushState({ callback() {} } satisfies Saved, "", "saved");`,
};

/** As a framework does that renders its own HTML. */
const renderer = {
  name: "renderer",
  configureServer: ({ middlewares }) =>
    void middlewares.use("/shop/rendered", (_, response) =>
      response.setHeader("content-type", "text/html").end(`<script type="module" src="/shop/@vite/client"></script>
        <script type="module">history.pushState(null, "", "/shop/started")</script>`),
    ),
};

const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async config({}, use, info) {
    const root = info.outputPath("app");
    await mkdir(root, { recursive: true });
    for (const [name, text] of Object.entries(FILES)) await writeFile(join(root, name), text);
    await use({ root, base: "/shop/", configFile: false, logLevel: "error", cacheDir: join(root, ".vite") });
  },
  async home({ config }, use) {
    const listen = { host: "127.0.0.1", port: 0, watch: null };
    const server = await createServer({ ...config, plugins: [navscope(), renderer], server: listen });
    await use((await server.listen()).resolvedUrls.local[0]);
    await server.close();
  },
});

const eventsOf = async (page) => (await page.evaluate(() => window.navscope.session({ redact: false }))).events;
const buttonOf = (page, findings) => page.getByRole("button", { name: `Navscope: ${findings}`, exact: true });

test("the dev server's pages are recorded from their first line, and the button counts findings and shows them", async ({
  page,
  home,
}) => {
  await page.goto(home);
  await expect(buttonOf(page, "0 findings")).toBeVisible();
  await expect(page.locator(".panel")).toBeHidden();
  await page.getByRole("button", { name: "Save" }).click();
  await buttonOf(page, "1 finding").click();
  await expect(page.locator(".finding")).toContainText(/unstorable-state[^]*main\.ts:5/);

  const events = await eventsOf(page);
  expect(events.find(({ type }) => type === "currententrychange").historyState).toBe("first");
  // The drawer has fetched main.ts for its source map, which is no request of the page's.
  expect(events.filter(({ type, script }) => type === "request" && !script)).toEqual([]);
});

test("a finding's line opens in the editor, and nothing outside the project does", async ({
  page,
  home,
  config,
}, info) => {
  await withEditor(info, async (opened) => {
    await page.goto(home);
    const ask = async (url, line, headers) =>
      (
        await page.request.post(`${home}@navscope/open-in-editor`, { params: { url, line, column: 1 }, headers })
      ).status();
    expect(await ask(`${home}@fs${process.execPath}`, 1)).toBe(404);
    expect(await ask(`${home}missing.ts`, 1)).toBe(404);
    expect(await ask("main.ts", 1)).toBe(400);
    expect(await ask(`${home}main.ts`, "first")).toBe(400);
    expect(await ask(`${home}main.ts`, 1, { "sec-fetch-site": "cross-site" })).toBe(403);

    await page.getByRole("button", { name: "Save" }).click();
    await buttonOf(page, "1 finding").click();
    await page.getByRole("button", { name: "main.ts:5" }).click();
    await expect.poll(opened).toEqual([`${join(config.root, "main.ts")}:5`]);
  });
});

test("the drawer stays as it was left across page loads, open or closed", async ({ page, home }) => {
  const height = async () => (await page.locator(".drawer").boundingBox()).height;
  await page.goto(home);
  await buttonOf(page, "0 findings").click();
  await page.keyboard.press("ArrowDown");
  const resized = await height();
  await page.getByRole("link", { name: "Other" }).click();
  await expect(page.locator(".row.navigation").last()).toContainText("other.html");
  expect(await height()).toBe(resized);

  await page.getByRole("tab", { name: "Findings" }).click();
  await page.reload();
  await expect(page.getByText("No history bugs found")).toBeVisible();
  await page.getByRole("button", { name: "Close Navscope" }).click();
  await page.getByRole("link", { name: "Home" }).click();
  await expect(page).toHaveURL(/index/);
  await expect(buttonOf(page, "0 findings")).toBeVisible();
  await expect(page.locator(".panel")).toBeHidden();
});

test("a page that a framework renders itself is recorded before its own modules run", async ({ page, home }) => {
  await page.goto(`${home}rendered`);
  await expect(page.getByRole("button", { name: /^Navscope: / })).toBeVisible();
  expect((await eventsOf(page)).find(({ type }) => type === "navigate")).toMatchObject({
    call: "history.pushState",
    destination: { url: `${home}started` },
  });
});

test("a production build is the same with the plugin as without it", async ({ config }) => {
  const built = async (plugins) =>
    (await build({ ...config, plugins, build: { write: false } })).output.map(({ code, source }) => code ?? source);
  const files = await built([navscope()]);
  expect(files.join()).toContain("pushState");
  expect(files).toEqual(await built([]));
});

test("in WebKitGTK the button counts a finding", async ({ home }) => {
  const browser = await launchWebKit(requireBrowser("webkit"));
  const label = () =>
    browser.evaluate(
      () => document.querySelector("navscope-drawer")?.shadowRoot.querySelector(".launcher button")?.textContent,
    );
  try {
    await browser.goto(home);
    await expect.poll(label).toBe("Navscope 0");
    await browser.click("button");
    await expect.poll(label).toBe("Navscope 1");
  } finally {
    await browser.close();
  }
});

test("the drawer follows the config file, marks a finding from before a hot reload, and exports a report", async ({
  page,
  config,
}) => {
  await writeFile(join(config.root, "navscope.config.json"), '{ "rules": { "unstorable-state": "info" } }');
  const server = await createServer({
    ...config,
    plugins: [navscope()],
    server: { host: "127.0.0.1", port: 0, watch: null },
  });
  try {
    const connected = new Promise((resolve) => server.ws.on("connection", resolve));
    await page.goto((await server.listen()).resolvedUrls.local[0]);
    await page.getByRole("button", { name: "Save" }).click();
    await expect(buttonOf(page, "1 finding").locator("span")).toHaveAttribute("data-severity", "info");
    await buttonOf(page, "1 finding").click();
    await expect(page.locator(".finding")).not.toContainText("Old:");
    await connected;
    server.ws.send({ type: "full-reload" });
    await expect(page.locator(".finding")).toContainText("Old: it was seen before the latest hot reload.");

    await page.getByRole("button", { name: "Export", exact: true }).click();
    await page.getByRole("button", { name: /^HTML/ }).click();
    await expect(page.locator(".notice")).toContainText(/Exported .*\.html/);
  } finally {
    await server.close();
  }
});
