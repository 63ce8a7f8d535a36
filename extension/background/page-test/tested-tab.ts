import browser from "webextension-polyfill";
import { isSecretName } from "../../../session/redaction/secret-names.ts";
import { copyStorage, type Copied, type Direction } from "./copy-storage.ts";
import { inPage, LOOK_MS, pause } from "./in-page.ts";
import { guardedTabs, liftGuard } from "./tab-guard.ts";

const GIVE_UP_MS = 15_000;
/** Nothing tells when the last request of a page that has gone has reached the filter. */
const LAST_WORDS_MS = 300;

/** The origin of the tab's document, which a blank one has from the page that opened it, and whether it is blank. */
const lookAt = (tabId: number): Promise<{ origin: string; isBlank: boolean } | undefined> =>
  inPage(tabId, "ISOLATED", () => ({ origin: window.origin, isBlank: location.href === "about:blank" })).catch(
    () => undefined,
  );

async function bringTo(tabId: number, origin: string, isBlank: boolean, go: () => Promise<unknown>): Promise<void> {
  const deadline = Date.now() + GIVE_UP_MS;
  for (let hasGone = false; Date.now() < deadline; await pause(LOOK_MS)) {
    const page = await Promise.race([lookAt(tabId), pause(deadline - Date.now())]);
    if (page?.origin === origin && page.isBlank === isBlank) return;
    if (!hasGone) await go().catch(() => {});
    hasGone = true;
  }
  throw new Error("The page did not let the tab go.");
}

/** Those that a script can see. One that may be a login stays, since the server may have renewed it. */
async function restoreCookies(tabId: number, saved: string): Promise<void> {
  const parse = (all = ""): Map<string, string> =>
    new Map(all.split("; ").map((one) => [one.split("=")[0] ?? "", one]));
  const [before, now] = [parse(saved), parse(await inPage(tabId, "ISOLATED", () => document.cookie))];
  const changed = Array.from(new Set([...before.keys(), ...now.keys()])).filter(
    (name) => name && before.get(name) !== now.get(name) && !isSecretName(name),
  );
  const assignments = changed.map((name) => `${before.get(name) ?? `${name}=; max-age=0`}; path=/`);
  await inPage(tabId, "ISOLATED", (all) => all.forEach((one) => (document.cookie = one)), assignments);
}

async function copy(tabId: number, direction: Direction, url = ""): Promise<Copied> {
  const copied = await inPage(tabId, "ISOLATED", copyStorage, direction, url);
  if (!copied || copied.error) throw new Error(copied?.error ?? "The page gave no answer.");
  return copied;
}

export async function saveStorage(tabId: number, url: string): Promise<void> {
  await copy(tabId, "save", url).catch(async (error: Error) => {
    await liftGuard(tabId);
    throw new Error(`The site's storage could not be saved, to be put back afterwards. ${error.message}`);
  });
}

/** Leaves the tab on a blank page, and gives the URL that the test began at. */
async function putBack(tabId: number, origin: string): Promise<string> {
  await bringTo(tabId, origin, false, () => browser.tabs.update(tabId, { url: `${origin}/` }));
  const { saved } = await copy(tabId, "read");
  if (!saved) throw new Error("The site has deleted the copy.");
  await restoreCookies(tabId, saved.cookies);
  // A blank page has the site's storage, though not its cookies, and none of the code that would write there again.
  await bringTo(tabId, origin, true, () => inPage(tabId, "MAIN", () => location.replace("about:blank")));
  await pause(LAST_WORDS_MS);
  await copy(tabId, "restore");
  return saved.url;
}

/** An app may have stored what it was refused, to send it again. So its storage is put back before the guard goes. */
async function release(tabId: number, origin: string): Promise<void> {
  let url: string;
  try {
    // A tab that has closed has no page to reach the storage from.
    if (!(await browser.tabs.get(tabId).catch(() => undefined))) return;
    const tryOnce = (): Promise<string> => putBack(tabId, origin);
    // The test's last action may still be taking the tab to another page.
    url = await tryOnce().catch(tryOnce).catch(tryOnce);
  } catch (error) {
    const advice = "Clear it before you open the site again, or the app may send what it was refused.";
    throw new Error(`The site's storage could not be put back. ${(error as Error).message} ${advice}`, {
      cause: error,
    });
  } finally {
    await liftGuard(tabId);
  }
  // The page may lead elsewhere by now, which is no fault of the test's.
  await bringTo(tabId, origin, false, () => inPage(tabId, "MAIN", (to) => location.replace(to), url)).catch(() => {});
}

const releasing = new Map<number, Promise<void>>();

/** A guard outlives the background, which has to end the test of a panel that has closed, also after a restart. */
export async function releaseTabs(isOver: (tabId: number) => boolean): Promise<void> {
  const over = Array.from(await guardedTabs()).filter(([tabId]) => isOver(tabId));
  for (const [tabId, origin] of over) {
    if (!releasing.has(tabId))
      releasing.set(
        tabId,
        release(tabId, origin).finally(() => releasing.delete(tabId)),
      );
  }
  await Promise.all(over.flatMap(([tabId]) => releasing.get(tabId) ?? []));
}
