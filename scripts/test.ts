import { spawnSync } from "node:child_process";
import { ensureBrowser } from "../node/browsers/install-browser.ts";

const long = process.argv.includes("--long");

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
  run("vitest run");
  run("playwright test --grep @long --grep-invert @alone");
  // An audit opens as many tabs as the machine can run, so several of a whole site at once starve each other.
  run("playwright test --grep @alone --workers 1");
} else {
  run("oxfmt --check");
  run("npm run lint");
  run("npm run typecheck");
  run("vitest run");
  run("playwright test");
}
