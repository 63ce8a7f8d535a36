import { serveShop } from "../../examples/shop/serve.ts";
import { expect, test } from "../support/devtools.ts";
import { sized } from "../support/size.ts";
import { AXE, dockAt, findLayoutFaults, findViolations, setTheme } from "./looks.ts";

const SURFACES = { dark: "rgb(40, 40, 40)", light: "rgb(255, 255, 255)" };
/** The themes in which axe looks at each width. */
const THEMES = sized(
  { 360: ["dark"], 420: [], 1200: ["light"] },
  { 360: ["dark", "light"], 420: ["dark", "light"], 1200: ["dark", "light"] },
);
const LONG_URL = `/products/${"a-long-name/".repeat(8)}?${"filter=on&".repeat(20)}`;

/** A session with findings, a pruned error, an iframe, a long URL, and the offer to listen on the site. */
async function fillPanel({ page, panel, act }) {
  const click = (label) => page.getByText(label, { exact: true }).first().click();
  for (const label of ["Products", "Compare lantern", "Failing page"]) await click(label);
  // The shop goes back by itself from a page that has failed.
  await expect(panel.locator(".row.navigation").last()).toContainText(/traverse.*success/);
  await click("Account");
  await expect(page).toHaveURL(/login/);
  await page.goto(new URL("/bugs/stale-view", page.url()).href);
  await expect(panel.locator(".entry.current .page-name")).toContainText("The URL goes back");
  await page.getByRole("button", { name: "View basket" }).click();
  await expect(panel.locator(".entry.current .page-name")).toHaveText("Basket");
  await page.goBack();
  await expect(panel.getByRole("button", { name: "Show error stale-view" }).last()).toBeVisible();
  await page.evaluate((url) => {
    document.body.append(Object.assign(document.createElement("iframe"), { src: "/contact" }));
    for (const next of [url, url, "/undone"]) history.pushState(null, "", next);
  }, LONG_URL);
  await act("Roll back");
}

test(
  "at 360, 420 and 1,200 px nothing is cut off or overlaps, and axe finds nothing in either theme",
  { tag: "@long" },
  async ({ inspect, using }) => {
    test.slow();
    const tab = await inspect(`http://shop.example:${(await using(serveShop())).port}`);
    const { panel, devtools, row, button, view } = tab;
    const asItWas = await panel.evaluate(() => innerWidth);
    await fillPanel(tab);
    await panel.evaluate(AXE);

    async function look(what, width) {
      expect.soft(await panel.evaluate(findLayoutFaults), `${what} at ${width} px`).toEqual([]);
      for (const theme of THEMES[width]) {
        await setTheme(devtools, theme);
        await expect(panel.locator(".panel")).toHaveCSS("background-color", SURFACES[theme]);
        expect.soft(await panel.evaluate(findViolations), `${what} at ${width} px, ${theme}`).toEqual([]);
      }
    }

    try {
      for (const width of [360, 420, 1200]) {
        await dockAt(tab, width);
        for (const name of ["Findings", "Map", "Timeline", "Replay", "Sessions", "Log"]) {
          await view(name);
          await look(name, width);
        }
        await view("Map");
        await expect(panel.locator(".cell.pruned:has(.finding-marker)")).toHaveText(["/offers"]);
        await view("Log");
        expect((await panel.getByRole("group", { name: "Listen on this site" }).boundingBox()).height).toBeLessThan(30);
        await row("a-long-name").locator(".cell-type").click();
        await button("Settings").click();
        await button("Export").click();
        await look("Details, settings and the menu", width);
        await button("Settings").click();
        await button("Close details").click();
      }
    } finally {
      // The browser keeps both for its next test.
      await dockAt(tab, asItWas);
      await setTheme(devtools, "light");
    }
  },
);
