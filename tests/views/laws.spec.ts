import { expect, test } from "@playwright/test";
import { attach } from "navscope/playwright";
import { longOnly } from "../support/size.ts";
import { cases, play, serveCase } from "./cases.ts";
import { RESTLESS, laws, lookAlikes } from "./laws.ts";

for (const [name, { page, finds, says }] of Object.entries(laws)) {
  cases(`${finds} fires for`, { [name]: { ...page(false), finds, says } });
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
