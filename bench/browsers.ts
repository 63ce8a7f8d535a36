import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { BrowserContext } from "playwright-core";
import { findBrowser } from "../node/browsers/find-browser.ts";
import { ensureBrowser } from "../node/browsers/install-browser.ts";
import { launchChromium } from "../node/open/chromium-devtools.ts";

/** The benchmarks' own server, under a name that the extension does not take for a local one. */
export const ORDINARY_HOST = "shop.example";

/** The extension with nothing injected into pages, so that a baseline differs in that alone. */
async function inertExtension(): Promise<string> {
  const folder = resolve(".cache/inert-extension");
  mkdirSync(folder, { recursive: true });
  cpSync("dist/chrome", folder, { recursive: true });
  const { default: manifest } = (await import(resolve("dist/chrome/manifest.json"))) as { default: object };
  writeFileSync(`${folder}/manifest.json`, JSON.stringify({ ...manifest, content_scripts: [] }));
  return folder;
}

/** The write throttle is off, or no run could be longer than 200 navigations. */
export async function launch(kind: "extension" | "plain"): Promise<BrowserContext> {
  const extension = kind === "extension" ? resolve("dist/chrome") : await inertExtension();
  return launchChromium({
    executablePath: findBrowser("chromium") ?? ensureBrowser("chromium"),
    extension,
    headless: true,
    args: ["--disable-ipc-flooding-protection", `--host-resolver-rules=MAP ${ORDINARY_HOST} 127.0.0.1`],
  });
}

/** Waits until what the last sample left the browser to do is done, so that the next one does not pay for it. */
export async function quiet(): Promise<void> {
  const idle = (): number => cpus().reduce((sum, { times }) => sum + times.idle, 0);
  for (let attempt = 0; attempt < 20; attempt++) {
    const before = idle();
    await delay(50);
    if (idle() - before >= 40 * cpus().length) return;
  }
}
