import { readFile } from "node:fs/promises";
import { Back, Click, Expect, Fill, Forward, Press, Reload, Visit, h } from "navscope/journey";
import { serveShop } from "../../examples/shop/serve.ts";
import { serve } from "../../node/serve.ts";
import { expect, test as base } from "../sessions/recordings.ts";
import { servePages } from "../support/pages.ts";

const test = base.extend({
  /** Gives a recorded page whose base URL serves these pages. */
  async site({ using, freshTab }, use) {
    await use(async (pages) => freshTab({ baseURL: (await using(servePages(pages))).origin }));
  },
});
const HASTY = { timeout: 200 };

test("the fixture plays the example files, with a replay's permissions", async ({ using, freshTab }) => {
  const navscope = await freshTab({ baseURL: (await using(serveShop())).origin });
  const example = (name) => new URL(`../../examples/journeys/${name}.journey.tsx`, import.meta.url);
  expect(await navscope.run(example("products"))).toEqual({ steps: 8 });
  await expect(navscope.run(example("login"))).rejects.toThrow(/login\.journey\.tsx:8: .*\{ values: \{ "password"/);
  const values = { password: "opensesame" };
  await expect(navscope.run(example("login"), { values })).rejects.toThrow(/\.tsx:9: .*POST to \/account.*allowPost/);
  await navscope.run(example("login"), { values, allowPost: true });
  await expect(navscope.page.getByText("Signed in as ann.")).toBeVisible();
});

test("a tree that the test runner compiled fails at its own line, with the components around it", async ({ site }) => {
  const { default: journey } = await import("./missing-link.journey.tsx");
  const lines = (await readFile(new URL("missing-link.journey.tsx", import.meta.url), "utf8")).split("\n");
  const lineOf = (text) => `missing-link.journey.tsx:${lines.findIndex((line) => line.includes(text)) + 1}`;
  const navscope = await site({ "/": '<a href="/a">Here</a><a href="/b" hidden>Hidden</a>' });
  const { message } = await navscope.run(journey, HASTY).catch((error) => error);
  expect(message).toContain(`${lineOf("<Click")}: Click link "Hidden"\nThere is no link "Hidden" that is visible`);
  expect(message).toMatch(new RegExp(`in <Open> at .*${lineOf('<Open link="Hidden"')}`));
});

test("fields, keys, frames and shadow roots are found by the names that a user sees", async ({ site }) => {
  const navscope = await site({
    "/": `<a href="/wrong" hidden>Search</a><div id="host"></div><script>
      host.attachShadow({ mode: "open" }).innerHTML = '<a href="/form"><i aria-hidden="true">x</i> Search</a>'</script>`,
    "/form": `<form action="/found"><label>Query string <input name="no"></label><label>Query <input name="q"></label>
      <label>Size <select name="size"><option>s</option><option>l</option></select></label>
      <label><input type="checkbox" name="new" style="display: none"> New</label>
      <input name="pin" placeholder="PIN"><button>Go</button></form>`,
    "/found": '<iframe name="side" src="/side"></iframe>',
    "/side": '<a href="/end" target="_top"><img alt="Finish" width="20" height="20"></a>',
  });
  const found = "/found?no=&q=rope&size=l&new=on&pin=12";
  const journey = [
    h(Click, { link: "Search" }),
    h(Fill, { label: "Size", value: "l" }),
    h(Fill, { label: "New", checked: true }),
    h(Fill, { label: "PIN", secret: "code" }),
    h(Fill, { label: "Query", value: "rope" }),
    h(Press, { key: "Enter" }),
    h(Expect, { url: found, index: 2 }),
    h(Click, { link: "Finish", frame: "side" }),
    h(Reload),
    h(Back, { steps: 2 }),
    h(Expect, { url: /^\/form$/ }),
    h(Forward),
  ];
  await navscope.run(journey, { values: { code: "12" } });
  expect(navscope.page.url()).toContain(found);
});

test("a step that a user could not make fails, and says what the page has", async ({ site }) => {
  const navscope = await site({
    "/": `<a href="/first">Details</a><a href="/second">Details</a><button id="buy" disabled>Buy</button>
      <label>Email * <input></label><label><input type="checkbox"> Agree</label><label>Age <input type="number"></label>
      <label>Id <input readonly></label><label>Size <select><option value="s">Small<option value="l">Large</select></label>`,
    "*": "<h1>Other</h1>",
  });
  for (const [step, reason] of [
    [h(Click, { button: "details" }), 'no button "details" that is visible and enabled. The page has link="Details".'],
    [h(Fill, { label: "Email", value: "a" }), 'The page has label="Email *".'],
    [h(Click, { selector: "#buy" }), "That element is disabled."],
    [h(Click, { selector: "a[[" }), "The selector a[[ is not valid CSS."],
    [h(Click, { selector: "main a" }), "No element matches main a."],
    [h(Click, { link: "Details", frame: "side" }), 'There is no frame "side".'],
    [h(Fill, { label: "Agree", value: "yes" }), "Give it checked, and not a value."],
    [h(Fill, { label: "Age", checked: true }), "That field is not a box to check."],
    [h(Fill, { label: "Age", value: "ten" }), "A field of type number does not take that value."],
    [h(Fill, { label: "Id", value: "1" }), "That field is read-only."],
    [h(Fill, { selector: "a", value: "1" }), "That element takes no text."],
    [h(Fill, { label: "Size", value: "xl" }), 'The list has no such option. It has "Small", "Large".'],
  ]) {
    await expect(navscope.run(step, HASTY)).rejects.toThrow(reason);
  }
  await navscope.run(h(Fill, { label: "Size", value: "Large" }));
  await expect(navscope.page.locator("select")).toHaveValue("l");
  await navscope.run([h(Click, { link: "Details" }), h(Expect, { url: "/first" })]);
});

test("each part of an Expect can fail, and so can a traversal with nowhere to go", async ({ site }) => {
  const navscope = await site({
    "/": `<h1>Home</h1><button onclick="history.pushState(0, '', '/account');
      setTimeout(() => history.replaceState(0, '', '/login'), 300)">Account</button>`,
  });
  const fails = (steps, reason) => expect(navscope.run(steps, HASTY)).rejects.toThrow(reason);
  await fails([h(Click, { button: "Account" }), h(Expect, { url: "/account" })], "URL is /login, and not /account.");
  await fails(h(Expect, { url: "/", heading: "Hom" }), 'The page shows "Home", and not "Hom".');
  await fails(h(Expect, { index: 1 }), "index is 0, and not 1.");
  await fails(h(Forward), "Forward went nowhere.");
  expect(await navscope.run(h(Expect, { heading: "Hom" }), { headings: false })).toEqual({ steps: 2 });
});

test("a step waits for a router that loads first, and is played before the next one's data has come", async ({
  using,
  freshTab,
}) => {
  const server = await using(
    serve((request, response) => {
      const page = `<button onclick="fetch('/data').then(() => history.pushState(0, '', '/next'))">Next</button>`;
      // Longer than a replay waits for a request.
      setTimeout(() => response.setHeader("content-type", "text/html").end(page), request.url === "/data" ? 3500 : 0);
    }),
  );
  const navscope = await freshTab();
  const seen = [];
  async function* Journey() {
    yield [h(Visit, { url: server.origin }), h(Click, { button: "Next" })];
    seen.push(navscope.page.url());
    yield h(Back);
  }
  await navscope.run(Journey);
  expect([...seen, navscope.page.url()]).toEqual([`${server.origin}/next`, `${server.origin}/`]);
});

test("a journey leaves the app only where that is allowed, and needs to know where the app is", async ({
  using,
  freshTab,
}) => {
  const pages = {};
  const { origin, otherOrigin } = await using(servePages(pages));
  pages["/"] = `<button onclick="location.href = '${otherOrigin}/pay'">Pay</button>`;
  const navscope = await freshTab();
  const journey = [h(Visit, { url: origin }), h(Click, { button: "Pay" }), h(Expect, { url: `${otherOrigin}/pay` })];
  await expect(navscope.run(journey)).rejects.toThrow(/steps\.spec\.ts:\d+: Click button "Pay" leaves the app for/);
  expect(await navscope.run(journey, { allowOrigins: [otherOrigin] })).toEqual({ steps: 3 });
  await expect(navscope.run(h(Visit, { url: "/" }))).rejects.toThrow("set baseURL");
  await expect(navscope.run([])).rejects.toThrow("The journey has no steps.");
});
