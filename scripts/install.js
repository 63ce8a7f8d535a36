// Plain JavaScript with no dependencies, because it runs before any are installed.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

/** @type {(path: string) => number} */
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  console.log("Installing dependencies with npm ci");
  // Whoever called this builds next, so the `prepare` script would only do that twice.
  process.exit(spawnSync("npm ci --include=dev --ignore-scripts", { stdio: "inherit", shell: true }).status ?? 1);
}
