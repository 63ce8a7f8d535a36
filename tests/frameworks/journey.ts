import { expect as base, test } from "@playwright/test";

/**
 * One visit to any of the shops, on any surface. `user` has `click`, `type`, `back`, `evaluate` and `heading`. A
 * `surface` has `rows()` as `{ url, cause, source }` and `findings()` as `{ rule, severity, source, code }`, with each
 * `source` as `path:line`, and `goTo`, `rollBack` and maybe `replay`, which give "done" or what went wrong.
 */
export const expect = base.configure({ timeout: 40_000 });

/** `navigateTo` in a route middleware only returns its argument, and so leaves no trace. */
const WITHOUT_A_LINE = { nuxt: ["guard"] };

const pathOf = (user) => user.evaluate(() => location.pathname + location.search).catch(() => "");

export const whenReady = (user) =>
  expect.poll(() => user.evaluate(() => "ready" in document.documentElement.dataset).catch(() => false)).toBe(true);

async function shows(user, path, heading) {
  await expect
    .poll(async () => [await pathOf(user), await user.heading()], { intervals: [50] })
    .toEqual([path, heading]);
  await whenReady(user);
}

async function click(user, label, path, heading) {
  await user.click(label);
  await shows(user, path, heading);
}

/** Matches the line of a mark, or no line where the shop has no such call. */
export function lineOf({ name, marks }, mark) {
  const place = WITHOUT_A_LINE[name]?.includes(mark) ? undefined : marks[mark];
  if (!place) return "";
  // Nuxt serves its source folder as the root.
  const file = (name === "nuxt" ? place.file.replace("app/", "") : place.file).replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  return expect.stringMatching(new RegExp(`(^|/)${file}:${place.line}$`));
}

/** What is clicked, where that ends, and the mark of the call behind it. */
const HEALTHY = [
  ["Slow report", "/slow", "Slow report", "slow"],
  ["Home", "/", "Home"],
  ["Surprise me", "/products/2", "Item 2", "fetched"],
  ["Home", "/", "Home"],
  ["In a moment", "/products", "Products", "timer"],
  ["Filters", "/products?filters=open", "Products", "modal"],
  ["Close", "/products", "Products", "back"],
  ["Sort by price", "/products?sort=price", "Products by price", "replace"],
  ["Open item 3", "/products/3", "Item 3", "push"],
  ["Search", "/search", "Search"],
  ["Find", "/search?q=rope", "Results for rope", "search", "rope"],
  ["Contact", "/contact", "Contact"],
  ["Send", "/thanks", "Thanks", "sent", "Hello"],
  ["Home", "/", "Home"],
  ["Old catalogue", "/products", "Products"],
  ["Account", "/login", "Log in", "guard"],
  ["Home", "/", "Home"],
];

export const HEALTHY_STEPS = HEALTHY.length;

/** Each click is one row with its cause, and then its redirects. The last of them has the app's line, if any. */
export async function useNormally(shop, user, surface) {
  await shows(user, "/", "Home");
  await expect.poll(async () => (await surface.rows()).length).toBe(1);
  for (const [label, path, heading, mark, text] of HEALTHY) {
    await test.step(label, async () => {
      const cause = `${text ? "form" : "click"} “${label}”`;
      if (text) await user.type("form input:not([type=hidden]), form textarea", text);
      await click(user, label, path, heading);
      const rowsOfClick = async () => {
        const rows = await surface.rows();
        return rows.slice(rows.findLastIndex((row) => !row.cause.startsWith("script redirect")));
      };
      await expect
        .poll(
          async () => {
            const rows = await rowsOfClick();
            return { cause: rows[0].cause, url: rows.at(-1).url, source: rows.at(-1).source };
          },
          { timeout: 20_000 },
        )
        .toEqual({ cause, url: path, source: lineOf(shop, mark) });
      if (label !== "Old catalogue" && label !== "Account") expect(await rowsOfClick()).toHaveLength(1);
    });
  }
  expect((await surface.findings()).filter(({ severity }) => severity !== "info")).toEqual([]);
}

/** The page is looked at once, as soon as the action says that it is done. */
export async function act(shop, user, surface) {
  async function ends(action, path, heading) {
    expect(await action).toBe("done");
    expect([await pathOf(user), await user.heading()]).toEqual([path, heading]);
    await whenReady(user);
  }
  const entries = () => user.evaluate(() => navigation.entries().length);

  await test.step("Go to", async () => {
    await ends(surface.goTo("/slow"), "/slow", "Slow report");
    await ends(surface.goTo("/products/3"), "/products/3", "Item 3");
    await ends(surface.rollBack(), "/slow", "Slow report");
  });
  await test.step("Roll back of a replace, and of the push before it", async () => {
    await click(user, "Products", "/products", "Products");
    await click(user, "Sort by price", "/products?sort=price", "Products by price");
    const before = await entries();
    await ends(surface.rollBack(), "/products", "Products");
    expect(await entries()).toBe(before);
    await ends(surface.rollBack(), "/slow", "Slow report");
  });
  await test.step("Roll back of a click with its redirects", async () => {
    await click(user, "Home", "/", "Home");
    await click(user, "Old catalogue", "/products", "Products");
    await ends(surface.rollBack(), "/", "Home");
    await click(user, "Account", "/login", "Log in");
    await ends(surface.rollBack(), "/", "Home");
  });
  if (surface.replay) {
    await test.step("Replay of a button's push, of a replace and of a link", async () => {
      await click(user, "Products", "/products", "Products");
      await click(user, "Sort by price", "/products?sort=price", "Products by price");
      await click(user, "Open item 3", "/products/3", "Item 3");
      await click(user, "Search", "/search", "Search");
      await ends(surface.replay("/products/3"), "/products/3", "Item 3");
      const before = await entries();
      await ends(surface.replay("/products?sort=price"), "/products?sort=price", "Products by price");
      expect(await entries()).toBe(before);
      await ends(surface.replay("/search"), "/search", "Search");
      await user.back();
      await shows(user, "/products?sort=price", "Products by price");
    });
  }
  expect((await surface.findings()).filter(({ severity }) => severity !== "info")).toEqual([]);
}

export async function meetBlocker(shop, user, surface) {
  await click(user, "Products", "/products", "Products");
  await click(user, "Open item 3", "/products/3", "Item 3");
  await click(user, "Search", "/search", "Search");
  await click(user, "Edit", "/edit", "Edit");
  await user.tick();
  const actions = [() => surface.rollBack(), () => surface.goTo("/products/3")];
  if (surface.replay)
    actions.push(
      () => surface.replay("/search"),
      () => surface.replay("/products/3"),
    );
  for (const action of actions) {
    expect(await action()).toMatch(/The app (blocked|cancelled) it/);
    expect([await pathOf(user), await user.heading()]).toEqual(["/edit", "Edit"]);
  }
  await user.tick();
}

export async function meetBugs(shop, user) {
  const at = () => user.evaluate(() => navigation.currentEntry.key).catch(() => "");
  await click(user, "Offers", "/offers", "Offers");
  const before = await at();
  await user.click("Show offers");
  if (shop.marks["duplicate-entry"]) await expect.poll(at).not.toBe(before);
  await click(user, "Orders", "/login", "Log in");

  // Under React's StrictMode the guard has pushed twice.
  const entries = await user.evaluate(() => navigation.entries().map(({ key, url }) => ({ key, url })));
  for (let index = entries.length - 2; ; index--) {
    await user.back();
    if (entries[index].url.endsWith("/orders")) break;
    await expect.poll(at).toBe(entries[index].key);
  }
  const isNew = (key) => key !== "" && entries.every((entry) => entry.key !== key);
  await expect.poll(async () => isNew(await at())).toBe(true);
  await shows(user, "/login", "Log in");
}

/** The two planted bugs, each once, with its line and the code there. */
export const plantedBugs = (shop) =>
  ["back-trap", shop.marks["duplicate-entry"] ? "duplicate-entry" : "unstorable-state"].map((rule) => ({
    rule,
    severity: expect.any(String),
    source: lineOf(shop, rule),
    code: expect.stringContaining(`// bug: ${rule}`),
  }));
