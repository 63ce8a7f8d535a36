import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { findBrowser } from "../node/browsers/find-browser.ts";
import { ensureBrowser } from "../node/browsers/install-browser.ts";

const COMMAND = resolve("tests/apps/node_modules/@antithesishq/bombadil/bin/bombadil.js");

/** Bombadil takes no flags for its browser, so a script adds the one that keeps it on this machine. */
const LOCAL_CHROMIUM = `#!/bin/sh
exec "$REAL_CHROMIUM" --host-resolver-rules="MAP * ~NOTFOUND, EXCLUDE localhost" --no-proxy-server "$@"
`;

/** Lets Bombadil, a tester that acts at random, use a site with its default actions. */
export async function runBombadil(origin: string, seconds: number): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), "navscope-bombadil-"));
  const CHROME = join(folder, "chromium");
  const env = {
    ...process.env,
    CHROME,
    REAL_CHROMIUM: findBrowser("chromium") ?? ensureBrowser("chromium"),
    TMPDIR: folder,
  };
  const args = [
    "browser",
    "test",
    origin,
    "--headless",
    "--time-limit",
    `${seconds}s`,
    "--output-path",
    join(folder, "trace"),
  ];
  // Chromium has no sandbox for root.
  if (process.getuid?.() === 0) args.push("--no-sandbox");
  try {
    await writeFile(CHROME, LOCAL_CHROMIUM, { mode: 0o755 });
    const start = performance.now();
    // It also exits with an error if one of its own checks of the site failed, so the time tells whether it ran.
    const output = await new Promise<string>((done) =>
      execFile(process.execPath, [COMMAND, ...args], { env, maxBuffer: Infinity }, (_, out, errors) =>
        done(out + errors),
      ),
    );
    if (performance.now() - start < seconds * 1000) throw new Error(`Bombadil ended early.\n${output.slice(-2000)}`);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
