import { expect, test } from "@playwright/test";
import { attach } from "navscope/playwright";
import { longOnly } from "../support/size.ts";
import { cases, play, serveCase } from "./cases.ts";
import { laws } from "./laws.ts";
import { RESTLESS, lookAlikes } from "./look-alikes.ts";

// These run in every test run, since each needs the recorder to see another thing.
for (const [name, { page, finds, says }] of Object.entries(laws)) {
  cases(`${finds} fires for`, { [name]: { ...page(false), finds, says } }, {});
  cases(`${finds} is quiet once this is fixed:`, { [name]: page(true) }, longOnly());
}

cases("nothing is found in", lookAlikes);

test("a page comes to rest while a ripple and a long poll are still under way, and is never busy for them", async ({
  page,
}) => {
  const server = await serveCase({ html: "<button>Press</button>", script: RESTLESS });
  try {
    const navscope = await attach(page);
    await page.goto(server.origin);
    await play(navscope, ["Press"]);
    expect(await page.locator("button span").count()).toBe(1);
    const { events } = await navscope.session();
    const since = events.slice(events.findIndex(({ type }) => type === "click"));
    expect(since.filter(({ busy }) => busy)).toEqual([]);
  } finally {
    await server.close();
  }
});

test("a drawn page rests while the server holds its requests for news, and not while it waits for data", async ({
  page,
}) => {
  const script = `const post = (url) => fetch(url, { method: "POST" });
    const show = (text) => (main.innerHTML += "<p>" + text);
    $("#watch").onclick = async () => {
      await Promise.all([fetch("/data"), post("/out")]);
      show("Watching");
      setTimeout(() => (fetch("/other?held=1"), fetch("/data?held=1"), post("/out?held=1")), 200);
    };
    $("#query").onclick = () => post("/out").then(() => (show("Half"), post("/out?wait=0"))).then(() => post("/out?wait=2000")).then(() => show("Whole"));`;
  const html = "<button id=watch>Watch</button><button id=query>Query</button>";
  const server = await serveCase({ html, script, answer: ({ url }) => url.searchParams.has("held") });
  try {
    const navscope = await attach(page);
    await page.goto(server.origin);
    await play(navscope, ["Query"]);
    expect(await page.getByText("Whole").count()).toBe(1);
    await play(navscope, ["Watch"]);
    const { events } = await navscope.session();
    const [click, rest] = ["click", "rest"].map((type) => events.findLast((event) => event.type === type));
    // After 10 s the recorder gives up on any request.
    expect(rest.time - click.time).toBeLessThan(10_000);
  } finally {
    await server.close();
  }
});

test("an app that is still importing its code has not come to rest", async ({ page }) => {
  const parts = {
    "/first.js": `import "/second.js"; import("/last.js?wait=1000")`,
    "/second.js": "",
    "/last.js": `document.body.append("Ready")`,
  };
  const server = await serveCase({
    answer: ({ url, send }) =>
      url.pathname in parts
        ? send(parts[url.pathname], "text/javascript")
        : send("<!doctype html><body><script type=module src=/first.js></script>"),
  });
  try {
    const navscope = await attach(page);
    await page.goto(server.origin);
    await page.getByText("Ready").waitFor();
    await play(navscope, []);
    const { events } = await navscope.session({ redact: false });
    expect(events.find(({ type, busy }) => type === "rest" || (type === "view" && !busy)).lines).toEqual(["Ready"]);
  } finally {
    await server.close();
  }
});
