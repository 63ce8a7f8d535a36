// Plain JavaScript with no dependencies, because it runs before any are installed.
// `--apps` adds the test apps that `npm test` uses, and `--all-apps` every one of them.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";

const APPS = "tests/apps";
const QUICK_SHOPS = ["next", "react-router"];

/** @type {(path: string) => number} */
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @type {(folder: string) => boolean} */
const isStale = (folder) =>
  modified(`${folder}/node_modules/.package-lock.json`) < modified(`${folder}/package-lock.json`);

/** @type {(folder: string, options?: string[]) => void} */
function install(folder, options = []) {
  // Whoever called this builds next, so the `prepare` script would only do that twice.
  const command = ["npm ci --include=dev --ignore-scripts", ...options].join(" ");
  const { status } = spawnSync(command, { cwd: folder, stdio: "inherit", shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

if (isStale(".")) {
  console.log("Installing dependencies with npm ci");
  install(".");
}

const all = process.argv.includes("--all-apps");
if (all || process.argv.includes("--apps")) {
  const shops = all
    ? readdirSync(`${APPS}/shops`).filter((shop) => existsSync(`${APPS}/shops/${shop}/package.json`))
    : QUICK_SHOPS;
  // npm links a workspace into node_modules only when it installs that workspace's dependencies.
  if (isStale(APPS) || shops.some((shop) => !existsSync(`${APPS}/node_modules/shop-${shop}`))) {
    console.log("Installing the test apps' dependencies with npm ci");
    install(APPS, ["--include-workspace-root", ...shops.map((shop) => `--workspace=shop-${shop}`)]);
  }
}
