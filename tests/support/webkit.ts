import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { serve } from "../../node/serve.ts";

const START_TIMEOUT_MS = 60_000;
const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

async function freePort() {
  const server = await serve(() => {});
  await server.close();
  return server.port;
}

/**
 * Starts WebKitGTK, which has no Navigation API, under a virtual display, with a WebDriver session open.
 * `driverPath` comes from `requireBrowser("webkit")`. https://w3c.github.io/webdriver/#endpoints
 */
export async function launchWebKit(driverPath) {
  const port = await freePort();
  // Its own process group, so that closing ends the display, the driver and the browser together.
  const child = spawn("xvfb-run", ["-a", driverPath, `--port=${port}`, "--host=127.0.0.1"], {
    stdio: "ignore",
    detached: true,
    env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
  });
  const exited = once(child, "exit");
  let prefix = "";

  async function send(method, path, body = {}) {
    const init = method === "POST" ? { method, body: JSON.stringify(body) } : { method };
    const response = await fetch(`http://127.0.0.1:${port}${prefix}${path}`, init);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }

  async function close() {
    if (prefix) await Promise.race([send("DELETE", "").catch(() => {}), delay(5000, undefined, { ref: false })]);
    if (child.exitCode === null) process.kill(-Number(child.pid));
    await exited;
  }

  try {
    const deadline = Date.now() + START_TIMEOUT_MS;
    while (!(await send("GET", "/status").catch(() => false))) {
      if (child.exitCode !== null || Date.now() > deadline) throw new Error(`${driverPath} did not start.`);
      await delay(50);
    }
    prefix = `/session/${(await send("POST", "/session", { capabilities: {} })).sessionId}`;
  } catch (error) {
    await close();
    throw error;
  }

  return {
    /** Any WebDriver command, with a path relative to the session. */
    send,
    close,
    goto: (url) => send("POST", "/url", { url }),
    back: () => send("POST", "/back"),
    forward: () => send("POST", "/forward"),
    reload: () => send("POST", "/refresh"),
    /** Calls `fn` in the page with JSON arguments, and awaits its JSON result. */
    evaluate: (fn, ...args) => send("POST", "/execute/sync", { script: `return (${fn})(...arguments)`, args }),
    /** A trusted click on the first element that matches. */
    async click(selector) {
      const element = await send("POST", "/element", { using: "css selector", value: selector });
      await send("POST", `/element/${element[ELEMENT]}/click`);
    },
    screenshot: async () => Buffer.from(await send("GET", "/screenshot"), "base64"),
  };
}
