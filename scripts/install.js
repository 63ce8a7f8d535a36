// Plain JavaScript with no dependencies, because it runs before any are installed.
// `--no-tools` leaves out what only tests and packaging need, which is listed in scripts/tools/package.json.
// `--apps` adds the test apps that `npm test` uses, `--back-offices` those too that the benchmarks use, and
// `--all-apps` every one of them.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";

const APPS = "tests/apps";
const QUICK_SHOPS = ["next", "react-router"];

/** @type {(path: string) => number} */
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @type {(folder: string) => boolean} */
const isStale = (folder) =>
  modified(`${folder}/node_modules/.package-lock.json`) < modified(`${folder}/package-lock.json`);

/** @type {(folder: string, options: string[]) => void} */
function install(folder, options) {
  // Whoever called this builds next, so the `prepare` script would only do that twice.
  const command = ["npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error", ...options].join(" ");
  const { status } = spawnSync(command, { cwd: folder, stdio: ["ignore", "ignore", "inherit"], shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

// The bundler needs `require` of ES modules, which came in 20.19 and 22.12.
if (!process.features.require_module) {
  console.error(`Building Navscope needs Node 20.19, or 22.12 or later. This is Node ${process.versions.node}.`);
  process.exit(2);
}

// npm links a workspace into node_modules only when it installs that workspace's dependencies.
const tools = !process.argv.includes("--no-tools");
const hasTools = existsSync("node_modules/navscope-tools");
if (isStale(".") || (tools && !hasTools)) {
  console.log("Installing dependencies");
  install(".", tools || hasTools ? [] : ["--workspaces=false"]);
}

const all = process.argv.includes("--all-apps");
const backOffices = all || process.argv.includes("--back-offices");
if (backOffices || process.argv.includes("--apps")) {
  const shops = all
    ? readdirSync(`${APPS}/shops`).filter((shop) => existsSync(`${APPS}/shops/${shop}/package.json`))
    : QUICK_SHOPS;
  const workspaces = [
    ...shops.map((shop) => `shop-${shop}`),
    ...(backOffices ? ["back-offices"] : []),
    ...(all ? ["component-libraries"] : []),
  ];
  if (isStale(APPS) || workspaces.some((name) => !existsSync(`${APPS}/node_modules/${name}`))) {
    console.log("Installing the test apps' dependencies");
    install(APPS, ["--include-workspace-root", ...workspaces.map((name) => `--workspace=${name}`)]);
  }
}
