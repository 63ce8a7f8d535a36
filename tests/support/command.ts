import spawn from "cross-spawn";
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { findBrowser } from "../../node/browsers/find-browser.ts";
import { lightChromium } from "./browsers.ts";

export const projectRoot = fileURLToPath(new URL("../..", import.meta.url));

/** Starts a program, which can be a script such as npm on Windows, with no display and outside the test runner. `done` gives `{ code, stdout, stderr }`. */
export function start(command, args, { env, ...options } = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(TEST_|PW_|PWTEST|npm_|FORCE_COLOR|CI$|DISPLAY$|WAYLAND_DISPLAY$)/.test(name),
  );
  const browser = args.some((word) => /^(open|audit|shrink)$/.test(word)) ? findBrowser("chromium") : lightChromium();
  const child = spawn(command, args, {
    stdio: ["ignore", "pipe", "pipe"],
    env: {
      ...Object.fromEntries(inherited),
      ...(browser && { NAVSCOPE_CHROMIUM: browser }),
      NAVSCOPE_HEADLESS: "1",
      FORCE_COLOR: "0",
      ...env,
    },
    ...options,
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
  const done = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ code, ...output }));
  });
  return { child, output, done };
}

export const startNavscope = (args, options) =>
  start(process.execPath, [`${projectRoot}dist/lib/node/cli/main.js`, ...args], options);

/** Windows has no way to send a child Ctrl+C, so there the recorded page is closed, which ends a recording too. */
export const stopRecording = async ({ child }, page) =>
  process.platform === "win32" ? page.close() : void child.kill("SIGINT");

/** Runs the built command to its end. */
export const navscope = (...args) => startNavscope(args).done;

/** Runs a Playwright project of its own, and gives its output with the results of its tests by title. */
export async function runPlaywright(folder, args = [], env = {}) {
  const report = `${env.OUTPUT ?? folder}/report.json`;
  const cli = `${env.MODULES ?? `${projectRoot}node_modules`}/@playwright/test/cli.js`;
  const line = [
    cli,
    "test",
    "--workers=1",
    "--reporter=list,json",
    `--output=${env.OUTPUT ?? folder}/results`,
    ...args,
  ];
  const run = await start(process.execPath, line, { cwd: folder, env: { PLAYWRIGHT_JSON_OUTPUT_FILE: report, ...env } })
    .done;
  const specsOf = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsOf)];
  const specs = specsOf(JSON.parse(await readFile(report, "utf8")));
  return { ...run, results: Object.fromEntries(specs.map(({ title, tests }) => [title, tests[0].results[0]])) };
}
