import type { InspectedWindow } from "../../node/open/inspected-window.ts";

/** Clicks through the shop, for `npm start` on a machine with no display. */
export async function tourShop(window: InspectedWindow, settled: () => Promise<unknown>): Promise<void> {
  const click = async (selector: string): Promise<void> => {
    await window.click(selector);
    await settled();
  };
  await click('a[href="/products"]');
  await click("[data-replace]");
  await click('a[href="/reports"]');
  await click('a[href="/offers"]');
  await click('a[href="/account"]');
  await window.type('[name="user"]', "demo");
  await click("form button");
  await window.back();
}
