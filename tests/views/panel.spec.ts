import { serveShop } from "../../examples/shop/serve.ts";
import { browsers, expect, test } from "../support/both-browsers.ts";
import { serveCase } from "./cases.ts";

const all = (tab, selector) =>
  tab.inPanel((within) => Array.from(document.querySelectorAll(within), (one) => one.src ?? one.textContent), selector);
const show = (tab, name) => tab.inPanel((id) => document.querySelector(`#tab-${id}`).click(), name);
const names = (tab) => all(tab, ".row.navigation .page-name");

for (const browser of browsers) {
  test(`${browser}: the panel names pages, and shows a stale one as left and on return`, async ({ open, using }) => {
    const tab = await open(browser, (await using(serveCase({ listens: false }))).origin);
    await expect.poll(() => names(tab)).toEqual(["Home"]);
    for (const [link, name] of [
      ["All kettles", "Kettles"],
      ["My basket", "Basket"],
    ]) {
      await tab.click(link);
      await expect.poll(() => names(tab)).toContain(name);
    }
    expect(await all(tab, ".entry .page-name")).toEqual(["Home", "Kettles", "Basket"]);
    await show(tab, "map");
    await expect.poll(async () => (await all(tab, ".map .picture")).at(-1)).toMatch(/^data:image\/jpeg/);
    await tab.back();

    await show(tab, "findings");
    await expect.poll(() => tab.text(".finding")).toContain("Back to /kettles still shows “Basket”.");
    expect(await all(tab, "[aria-label='As left'] del")).toContain("Heading: Kettles");
    expect(await all(tab, "[aria-label='On return'] ins")).toContain("Heading: Basket");

    await show(tab, "log");
    await tab.press("Go to /basket");
    await expect.poll(tab.status).toContain(": done.");
    await show(tab, "map");
    await expect.poll(() => tab.text(".map-summary")).toContain("Back is broken here. Back to /kettles still shows");
    expect(await all(tab, ".entry-cell:has(.finding-marker) .cell")).toEqual(["/kettles"]);

    await tab.press("Settings");
    await tab.inPanel(() => [...document.querySelectorAll(".settings label")].at(-1).click());
    await expect.poll(() => all(tab, ".picture")).toEqual([]);
    await tab.inPanel(() => [...document.querySelectorAll(".settings label")].at(-1).click());
    await tab.press("Settings");
  });
}

test("stale-restore fires on its page from the back/forward cache, and is quiet once fixed", async ({
  open,
  using,
}) => {
  const { origin } = await using(serveShop());
  for (const fixed of [false, true]) {
    const tab = await open("chromium", `${origin}/bugs`);
    await tab.evaluate((on) => sessionStorage.setItem("fixed:/bugs/stale-restore", on), fixed);
    await tab.click("stale-restore");
    await expect.poll(() => names(tab)).toContain("The button stays disabled");
    await tab.click("Place order");
    await expect.poll(() => names(tab)).toHaveLength(3);
    await tab.press("Go to /bugs/stale-restore");
    await expect.poll(() => names(tab)).toHaveLength(4);
    await show(tab, "findings");
    expect(await tab.evaluate(() => document.querySelector("button").disabled)).toBe(!fixed);
    await expect
      .poll(() => all(tab, ".finding-line .source"))
      .toEqual(fixed ? [] : [expect.stringMatching(/stale-restore:\d+$/)]);
    if (!fixed)
      expect(await tab.text(".finding")).toContain("from the back/forward cache with “Place order” still disabled");
  }
});

test("the extension sees the browser's own error page for the answer to a POST", async ({ open, using }) => {
  const server = await using(
    serveCase({
      html: `<form method=post action=/results><button>Find</button></form>`,
      answer: ({ url, send }) =>
        url.pathname === "/results" &&
        send(`<!doctype html><h1>Results</h1><a href=/out>Elsewhere</a>`, "text/html", 200, {
          "cache-control": "no-store",
        }),
    }),
  );
  const tab = await open("chromium", server.origin);
  for (const [label, name] of [
    ["Find", "Results"],
    ["Elsewhere", "Another page"],
  ]) {
    await tab.click(label);
    await expect.poll(() => names(tab)).toContain(name);
  }
  await tab.back();
  await show(tab, "findings");
  await expect.poll(() => tab.text(".finding")).toContain("send the form again");
});

test("no picture is taken while another tab is in front", async ({ inspect, newTab, using }) => {
  const { origin } = await using(serveCase({}));
  const { page, panel, view } = await inspect(origin);
  await view("Timeline");
  await expect(panel.locator(".filmstrip img")).toHaveCount(1);
  await (await newTab()).bringToFront();
  await page.evaluate("go('/kettles')");
  await expect(panel.locator(".row.navigation .page-name").last()).toHaveText("Kettles");
  await page.bringToFront();
  await page.evaluate("go('/basket')");
  await expect(panel.locator(".filmstrip button").last()).toHaveText("Basket");
  await expect(panel.locator(".filmstrip button")).toHaveText(["Home", "Basket"]);
  const [picture, bar] = [".filmstrip img", ".track .before"].map((selector) => panel.locator(selector).first());
  expect((await picture.boundingBox()).x).toBe((await bar.boundingBox()).x);
});
