import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { ensureBrowser } from "../node/browsers/install-browser.ts";

const long = process.argv.includes("--long");

/** For the long tests: folders of `tests/`. By default it is all of them. */
const parts = process.argv.slice(2).filter((word) => word !== "--long");
const folders = readdirSync("tests", { withFileTypes: true }).flatMap((entry) =>
  entry.isDirectory() ? entry.name : [],
);
const unknown = parts.find((part) => !folders.includes(part));
if (unknown) throw new Error(`There is no part "${unknown}". Use one of ${folders.join(", ")}.`);
const filter = parts.map((part) => `tests/${part}/`).join(" ");

function run(command: string): void {
  console.log(`\n> ${command}`);
  const env = long ? { ...process.env, NAVSCOPE_LONG: "1" } : process.env;
  const { status } = spawnSync(command, { stdio: "inherit", shell: true, env });
  if (status !== 0) process.exit(status ?? 1);
}

ensureBrowser("chromium");
try {
  ensureBrowser("chromium-headless-shell");
} catch {
  console.warn("There is no chromium-headless-shell, so all Chromium tests use the whole browser, and take longer.");
}
// WebKitGTK is for Linux alone.
for (const name of process.platform === "linux" ? (["firefox", "webkit"] as const) : (["firefox"] as const)) {
  try {
    ensureBrowser(name);
  } catch (error) {
    if (process.env["CI"]) throw error;
    console.warn(`${error instanceof Error ? error.message : String(error)}\nThe ${name} tests will be skipped.`);
  }
}

run(`node scripts/install.js ${long ? "--all-apps" : "--apps"}`);
run("npm run build");
if (long) {
  run(`vitest run --passWithNoTests ${filter}`);
  run(`playwright test --grep @long --grep-invert @alone --pass-with-no-tests ${filter}`);
  // An audit opens as many tabs as the machine can run, so several of a whole site at once starve each other.
  run(`playwright test --grep @alone --workers 1 --pass-with-no-tests ${filter}`);
} else {
  run("oxfmt --check");
  run("npm run lint");
  run("npm run typecheck");
  run("vitest run");
  run("playwright test");
}
