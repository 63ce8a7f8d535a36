import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { cp, mkdir, mkdtemp, readFile, readdir, rm } from "node:fs/promises";
import { join, relative, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { serve } from "../../node/serve.ts";

const APPS = resolve(process.env.NAVSCOPE_SHOPS ?? fileURLToPath(new URL("../apps", import.meta.url)));
const NODE = process.env.NAVSCOPE_SHOPS_NODE ?? process.execPath;
const HOST = "127.0.0.1";
const START_TIMEOUT = 180_000;
const ROUTES = [
  "/",
  "/slow",
  "/products",
  "/products/1",
  "/search",
  "/account",
  "/login",
  "/moved",
  "/contact",
  "/thanks",
  "/edit",
  "/offers",
  "/orders",
];
const OFFLINE = {
  NEXT_TELEMETRY_DISABLED: "1",
  NUXT_TELEMETRY_DISABLED: "1",
  ASTRO_TELEMETRY_DISABLED: "1",
  ASTRO_DISABLE_UPDATE_CHECK: "true",
  NG_CLI_ANALYTICS: "false",
  DO_NOT_TRACK: "1",
};

const next = { tool: "next", dev: ["dev", "--hostname", HOST], blocks: false };
const vite = { tool: "vite", dev: ["dev", "--host", HOST, "--strictPort"], blocks: true };
const angular = { source: "angular", tool: "@angular/cli", dev: ["serve", "--host", HOST], blocks: true };

/**
 * The same shop on each framework. `blocks` says whether /edit can block leaving. The rest is how to run it: `source`
 * is its folder in tests/apps/shops, and `dev`, `build` and `preview` are arguments for the command of the package
 * `tool`, or else for Node. Each shop sets `data-ready` on `<html>` once it is interactive.
 */
export const shops = {
  "next-turbopack": { ...next, source: "next", build: ["build"], preview: ["start", "--hostname", HOST] },
  "next-webpack": { ...next, source: "next", dev: [...next.dev, "--webpack"] },
  "next-pages": { ...next, source: "next-pages", alsoCompile: ["/api/messages"] },
  "react-router": {
    ...vite,
    source: "react-router",
    build: ["build"],
    preview: ["preview", "--host", HOST, "--strictPort"],
  },
  angular,
  "angular-navigation": { ...angular, dev: [...angular.dev, "--configuration", "navigation"] },
  nuxt: { source: "nuxt", tool: "nuxt", dev: ["dev", "--host", HOST, "--no-fork"], blocks: true },
  sveltekit: { ...vite, source: "sveltekit" },
  astro: { source: "astro", tool: "astro", dev: ["dev", "--host", HOST], blocks: false },
  "htmx-2": { source: "htmx", dev: ["server.js", "--htmx", "2"], blocks: false },
  "htmx-4": { source: "htmx", dev: ["server.js", "--htmx", "4"], blocks: false },
};

/** The copy goes inside the shop's own folder, where it resolves the same versions of packages as the shop. */
async function copyShop(source) {
  await mkdir(join(source, "runs"), { recursive: true });
  const folder = await mkdtemp(join(source, "runs", "run-"));
  for (const name of await readdir(source)) {
    if (name !== "runs" && name !== "node_modules")
      await cp(join(source, name), join(folder, name), { recursive: true });
  }
  return folder;
}

async function findMarks(folder) {
  const marks = {};
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const path = join(entry.parentPath, entry.name);
    for (const [index, text] of (await readFile(path, "utf8")).split("\n").entries()) {
      const name = /\/\/ (?:call|bug): ([\w-]+)\s*$/.exec(text)?.[1];
      if (!name) continue;
      if (name in marks) throw new Error(`The mark "${name}" is in both ${marks[name].file} and ${path}.`);
      marks[name] = { file: relative(folder, path).replaceAll("\\", "/"), line: index + 1 };
    }
  }
  return marks;
}

async function findCommand(source, tool) {
  const home = [source, APPS].map((folder) => join(folder, "node_modules", tool)).find(existsSync);
  if (!home) throw new Error(`${tool} is not installed in ${APPS}. Run: node scripts/install.js --all-apps`);
  const { bin } = JSON.parse(await readFile(join(home, "package.json"), "utf8"));
  return join(home, typeof bin === "string" ? bin : Object.values(bin)[0]);
}

async function freePort() {
  const server = await serve(() => {});
  await server.close();
  return server.port;
}

/** Runs Node in a process group of its own, so that `stop` also ends the workers that a framework starts. */
function launch(args, cwd, env, onOutput) {
  // A test runner's own settings would change the mode of a framework, or load the runner into it.
  const { NODE_ENV, NODE_OPTIONS, TEST, VITEST, FORCE_COLOR, ...inherited } = process.env;
  const windows = process.platform === "win32";
  const child = spawn(NODE, args, { cwd, env: { ...inherited, ...OFFLINE, ...env }, detached: !windows });
  child.stdout.on("data", onOutput);
  child.stderr.on("data", onOutput);
  const ended = once(child, "exit").then(([code, signal]) => code ?? signal, String);

  function kill() {
    if (child.pid === undefined) return;
    if (windows) return void spawnSync("taskkill", ["/pid", String(child.pid), "/t", "/f"]);
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
  }
  process.once("exit", kill);

  async function stop() {
    if (process.listeners("exit").includes(kill)) kill();
    process.off("exit", kill);
    await ended;
  }
  return { ended, stop };
}

/** Waits for the server to listen and for the framework behind it, which answers 503 until it has loaded. */
async function request(url, signal) {
  for (;;) {
    const response = await fetch(url, { signal, redirect: "manual", headers: { accept: "text/html" } }).catch(() => {});
    await response?.arrayBuffer();
    if (response && response.status < 400) return;
    if (response && response.status !== 503) throw new Error(`${url} answered ${response.status}`);
    await delay(100, undefined, { signal });
  }
}

/**
 * Starts a shop's dev server, or serves its production build, from a throwaway copy in `folder`. `marks` has the
 * `{ file, line }` of each `// call: NAME` and `// bug: RULE` comment, with `file` relative to `folder`. `prepare` can
 * change the copy first, and `routes` are then those to compile.
 */
export async function startShop(name, { production = false, prepare, routes = ROUTES } = {}) {
  const shop = shops[name];
  if (!shop) throw new Error(`There is no shop named ${name}.`);
  if (production && !shop.build) throw new Error(`The ${name} shop has no production build.`);
  const source = join(APPS, "shops", shop.source);
  const command = shop.tool ? [await findCommand(source, shop.tool)] : [];
  const folder = await copyShop(source);
  const starting = new AbortController();
  const timer = setTimeout(() => starting.abort(new Error(`it took over ${START_TIMEOUT / 1000} s`)), START_TIMEOUT);
  let output = "";
  let running;

  const run = (args, env) =>
    launch([...command, ...args], folder, { NO_COLOR: "1", ...env }, (chunk) => (output += chunk));

  async function close() {
    await running?.stop();
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }

  try {
    await prepare?.(folder);
    const marks = await findMarks(folder);
    if (production) {
      running = run(shop.build);
      const status = await Promise.race([running.ended, once(starting.signal, "abort")]);
      if (status !== 0) throw new Error(`its build ended with ${status}`);
      await running.stop();
    }
    const port = await freePort();
    const origin = `http://${HOST}:${port}`;
    // Next.js has no switch for its check for a newer version, so the check is sent to the shop, which answers 404.
    const env = { npm_config_registry: `${origin}/_next/static/` };
    running = run([...(production ? shop.preview : shop.dev), "--port", String(port)], env);
    void running.ended.then((status) => starting.abort(new Error(`its server ended with ${status}`)));
    await request(origin, starting.signal);
    await Promise.all([...routes, ...(shop.alsoCompile ?? [])].map((path) => request(origin + path, starting.signal)));
    return { origin, folder, marks, close };
  } catch (error) {
    const cause = starting.signal.reason ?? error;
    await close();
    throw new Error(`The ${name} shop did not start: ${cause.message}\n${output}`, { cause });
  } finally {
    clearTimeout(timer);
  }
}
