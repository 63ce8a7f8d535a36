import { serve } from "../../node/serve.ts";
import { browsers, expect, test } from "../support/both-browsers.ts";
import { inspectPage, launchWithExtension } from "../support/devtools.ts";
import { longOnly } from "../support/size.ts";

/** It keeps what it could not send in both kinds of storage, and sends that again whenever it can. */
const OUTBOX = `
  const opening = Object.assign(indexedDB.open("app"), { onupgradeneeded: () => opening.result.createObjectStore("outbox", { autoIncrement: true }) });
  const outbox = () => opening.result.transaction("outbox", "readwrite").objectStore("outbox");
  const send = (url) => fetch(url, { method: "POST" });
  const queue = JSON.parse(localStorage.queue ?? "[]");
  const save = () => queue.length && (localStorage.queue = JSON.stringify(queue));
  function like() {
    document.cookie = "liked=1";
    send("/like").catch(() => (queue.push("/like"), save(), outbox().add("/like")));
  }
  addEventListener("pagehide", save);
  opening.onsuccess = () => (outbox().getAll().onsuccess = async ({ target }) => {
    await Promise.allSettled([...queue, ...target.result].filter((url) => url.startsWith("/")).map(send));
    window.hasRetried = true;
  });`;

const PAGE = `<!doctype html><title>Notes</title><h1>Notes</h1><p id="orders"></p>
  <button onclick="like()">Like</button>
  <button onclick="fetch('/session/logout')">Leave</button>
  <button onclick="location = '/items/7/delete'">×</button>
  <button onclick="new Image().src = '/items/8/doDelete'">−</button>
  <script>${OUTBOX}
    navigator.serviceWorker.register("/worker.js");
    fetch("/api/purchase-orders").then(({ ok }) => (orders.textContent = ok ? "3 orders" : ""));
  </script>`;
const WORKER = `onactivate = () => clients.claim(); onfetch = (event) => event.respondWith(fetch(event.request));`;

async function serveNotes() {
  const seen = [];
  const server = await serve(({ method, url }, response) => {
    if (!/^\/(favicon|\.well-known)/.test(url)) seen.push(`${method} ${url}`);
    const isWorker = url === "/worker.js";
    response.writeHead(200, { "content-type": `text/${isWorker ? "javascript" : "html"}; charset=utf-8` });
    response.end(isWorker ? WORKER : PAGE);
  });
  return { ...server, seen };
}

async function prepareNotes(page) {
  await expect
    .poll(() => page.evaluate(() => window.hasRetried && navigator.serviceWorker.controller !== null))
    .toBe(true);
  await page.evaluate(() => {
    localStorage.theme = "dark";
    indexedDB.open("app").onsuccess = ({ target }) =>
      target.result.transaction("outbox", "readwrite").objectStore("outbox").add("draft");
  });
}

const readStorage = async () => {
  const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const outbox = (await done(indexedDB.open("app"))).transaction("outbox").objectStore("outbox");
  const records = await done(outbox.getAll());
  const databases = (await indexedDB.databases()).map(({ name }) => name);
  return { local: Object.entries(localStorage), liked: document.cookie.includes("liked"), records, databases };
};
const AS_BEFORE = { local: [["theme", "dark"]], liked: false, records: ["draft"], databases: ["app"] };
const HARMLESS = new Set(["GET /", "GET /worker.js", "GET /api/purchase-orders"]);

for (const browser of browsers) {
  test(
    `"Test this page" in ${browser} lets no harm reach the server, by a worker, a picture or a stored retry`,
    longOnly(browser === "firefox"),
    async ({ open, using }) => {
      test.setTimeout(200_000);
      const { origin, seen } = await using(serveNotes());
      const tab = await open(browser, origin);
      await prepareNotes(tab);
      await tab.press("Findings");
      await tab.press("Test this page");
      expect(await tab.text("[role=alert]")).toContain("It cannot hold back WebSocket messages");
      await tab.press("Start the test");
      const results = () => tab.text(".page-test-results");
      await expect
        .poll(async () => (await results()) + (await tab.status()), { timeout: 150_000 })
        .toMatch(/Test of|failed/);
      for (const refused of ["POST /like", "GET /session/logout", "GET /items/7/delete"])
        expect((await results()) || (await tab.status())).toContain(refused);

      await expect.poll(() => tab.evaluate(() => window.hasRetried).catch(() => false)).toBe(true);
      await expect.poll(() => tab.evaluate(() => document.querySelector("#orders").textContent)).toBe("3 orders");
      expect(await tab.evaluate(readStorage)).toEqual(AS_BEFORE);
      expect(new Set(seen)).toEqual(HARMLESS);
    },
  );
}

test("a test whose panel goes halfway still puts the storage back before it lifts the guard @long-only", async ({
  open,
  using,
}) => {
  const { origin, seen } = await using(serveNotes());
  const tab = await open("chromium", origin);
  await prepareNotes(tab);
  for (const name of ["Findings", "Test this page", "Start the test"]) await tab.press(name);
  const read = (fn) => tab.evaluate(fn).catch(() => undefined);
  await expect.poll(() => read(() => localStorage.queue), { intervals: [50], timeout: 30_000 }).toContain("/like");
  await tab.inPanel(() => void setTimeout(() => location.replace("about:blank")));
  await expect
    .poll(() => read(() => window.hasRetried && fetch("/mine", { method: "PUT" }).then(({ ok }) => ok)))
    .toBe(true);
  expect(await tab.evaluate(readStorage)).toEqual(AS_BEFORE);
  expect(new Set(seen)).toEqual(new Set([...HARMLESS, "PUT /mine"]));
});

test("with access to the app's host alone, the test declines to start", async ({ using }) => {
  const { origin, seen } = await using(serveNotes());
  const context = await using(launchWithExtension());
  const page = await context.newPage();
  await page.goto("chrome://extensions");
  await page.evaluate(async (host) => {
    const { developerPrivate } = chrome;
    const { id } = (await developerPrivate.getExtensionsInfo()).find(({ name }) => name === "Navscope");
    await developerPrivate.updateExtensionConfiguration({ extensionId: id, hostAccess: "ON_SPECIFIC_SITES" });
    await developerPrivate.addHostPermission(id, host);
  }, "http://localhost/*");
  await page.goto(origin);
  const { view, button, status } = await inspectPage(page);
  await view("Findings");
  await button("Test this page").click();
  await button("Start the test").click();
  await expect(status).toContainText("site access is limited");
  expect(seen.filter((request) => request === "GET /" || !HARMLESS.has(request))).toEqual(["GET /"]);
});
