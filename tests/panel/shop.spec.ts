import { serveShop } from "../../examples/shop/serve.ts";
import { browsers, expect, test } from "../support/both-browsers.ts";
import { longOnly } from "../support/size.ts";

for (const browser of browsers) {
  test(
    `${browser}: the shop's slow page, redirect and form are listed as they happen`,
    longOnly(browser === "firefox"),
    async ({ open, using }) => {
      const tab = await open(browser, (await using(serveShop())).origin);
      const last = async () => (await tab.rows()).at(-1);

      await tab.click("Slow page");
      await expect.poll(last, { intervals: [20] }).toMatchObject({ url: "/reports", outcome: "pending" });
      await expect.poll(last).toMatchObject({ type: "push", cause: "click “Slow page”", outcome: "success" });

      await tab.click("Failing page");
      await expect.poll(tab.rows).toContainEqual(expect.objectContaining({ url: "/offers", outcome: "error" }));
      await tab.select("Failing page");
      await expect.poll(() => tab.text(".details")).toMatch(/The offers service is down.*pages\.ts:\d+/);

      await tab.click("Account");
      await expect.poll(tab.heading).toBe("Log in");
      await tab.press("Close details");
      await tab.select("from /account");
      await expect.poll(() => tab.text(".details")).toMatch(/Redirected by.*router\.ts:\d+/);
      await tab.press("Close details");

      await tab.type("[name=user]", "ada");
      await tab.type("[name=password]", "hunter2");
      await tab.click("Log in");
      await tab.select("form “Log in”");
      await expect
        .poll(() => tab.text(".details"))
        .toMatch(/user"ada"password\(a password or card field: never recorded\)/);
    },
  );

  test(`${browser}: every action works on an app that intercepts navigations`, async ({ open, using }) => {
    const tab = await open(browser, (await using(serveShop())).origin);
    const shows = (heading) => expect.poll(tab.heading).toBe(heading);
    const click = async (label, heading) => (await tab.click(label), shows(heading));
    const act = async (label, heading) => (await tab.act(label), shows(heading));
    const compared = () => tab.evaluate(() => [...(navigation.currentEntry.getState()?.compared ?? [])]);

    await click("Products", "Products");
    await tab.click("Compare lantern");
    await click("Sort by price", "Products by price");
    await expect.poll(tab.entries).toEqual(["/", "[/products?sort=price]"]);
    await act("Roll back", "Products");
    expect(await compared()).toEqual(["lantern"]);
    await tab.act("Roll back");
    expect(await compared()).toEqual([]);

    await act("Replay /products?sort=price", "Products by price");
    expect(await compared()).toEqual(["lantern"]);
    await click("Brass compass", "Brass compass");
    await click("Contact", "Contact");
    await act("Back", "Brass compass");
    await act("Forward", "Contact");
    await act("Reload", "Contact");
    await act("Go to /", "Home");
    await act("Roll back", "Contact");

    await tab.select("click “Brass compass”");
    await act("Roll back to here", "Brass compass");
    await tab.press("Close details");

    await tab.click("Slow page");
    await expect.poll(tab.entries, { intervals: [20] }).toContain("[/reports]");
    await act("Roll back", "Brass compass");
  });
}
