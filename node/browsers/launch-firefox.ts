import { spawn } from "node:child_process";
import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { connectMarionette, type Marionette } from "./marionette.ts";
import { makeFolderFor } from "./snap.ts";

export interface FirefoxOptions {
  executablePath: string;
  headless: boolean;
  prefs?: Record<string, string | number | boolean>;
}

export interface Firefox {
  marionette: Marionette;
  /** Resolves once the browser has quit and its profile is deleted. */
  closed: Promise<void>;
  close(): Promise<void>;
}

const START_TIMEOUT_MS = 60_000;

/** Starts Firefox on a throwaway profile, with a WebDriver session open. */
export async function launchFirefox({ executablePath, headless, prefs }: FirefoxOptions): Promise<Firefox> {
  const profile = makeFolderFor(executablePath, "navscope-firefox-");
  // Marionette would turn the history write limit off, which hides real behaviour.
  const allPrefs = { "marionette.port": 0, "dom.navigation.navigationRateLimit.count": 1000, ...prefs };
  const lines = Object.entries(allPrefs).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`);
  await writeFile(join(profile, "user.js"), lines.join("\n"));

  const flags = ["--marionette", "--remote-allow-system-access", "--no-remote", "--profile", profile];
  // On Windows the process that is started would otherwise hand over to another, and end.
  if (process.platform === "win32") flags.push("--wait-for-browser");
  const child = spawn(executablePath, headless ? ["--headless", ...flags] : flags, { stdio: "ignore" });
  let running = true;
  const closed = new Promise((resolve) => child.once("exit", resolve).once("error", resolve)).then(() => {
    running = false;
    return rm(profile, { recursive: true, force: true, maxRetries: 10 });
  });
  const close = (): Promise<void> => {
    child.kill();
    return closed;
  };

  try {
    const deadline = Date.now() + START_TIMEOUT_MS;
    let port = 0;
    while (!port) {
      if (!running || Date.now() > deadline) throw new Error(`Firefox at ${executablePath} did not start.`);
      await delay(50);
      port = Number(await readFile(join(profile, "MarionetteActivePort"), "utf8").catch(() => 0));
    }
    const marionette = await connectMarionette(port);
    await marionette.send("WebDriver:NewSession", { unhandledPromptBehavior: "ignore" });
    return { marionette, closed, close };
  } catch (error) {
    await close();
    throw error;
  }
}
