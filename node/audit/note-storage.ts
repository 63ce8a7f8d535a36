import type { Page } from "playwright-core";
import { logError } from "../../drive/debug.ts";

type Items = [key: string, value: string][][];

/** Both run in the page. The recorder's own keys come and go with each load. */
function readItems(): Items {
  return [localStorage, sessionStorage].map((storage) =>
    Object.entries(storage).filter(([key]) => !key.startsWith("navscope")),
  );
}

function writeItems([before, now]: [Items, Items]): void {
  [localStorage, sessionStorage].forEach((storage, at) => {
    for (const [key] of now[at] ?? []) storage.removeItem(key);
    for (const [key, value] of before[at] ?? []) storage.setItem(key, value);
  });
}

export async function noteStorage(page: Page): Promise<() => Promise<boolean>> {
  const read = (): Promise<Items | undefined> => page.evaluate(readItems).catch(logError);
  const text = (items: Items): string =>
    JSON.stringify(items.map((own) => own.toSorted(([a], [b]) => (a < b ? -1 : 1))));
  const before = await read();
  return async () => {
    const now = before && (await read());
    if (!before || !now || text(before) === text(now)) return false;
    await page.evaluate(writeItems, [before, now] as [Items, Items]).catch(logError);
    return true;
  };
}
