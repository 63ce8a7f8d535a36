import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { parseArgs } from "node:util";
import { chromium, type Browser } from "playwright-core";
import { ensureBrowser } from "../node/browsers/install-browser.ts";
import { targets } from "./build/targets.ts";
import { removeNativeApi } from "./wpt/harness.ts";
import { serveWpt } from "./wpt/server.ts";

const USAGE = "Usage: WPT_DIR=checkout npm run wpt -- [--failed] [--native] [--verbose] [--jobs N] [PART_OF_PATH...]";
const LAST_FAILURES = ".cache/wpt-failures.json";
/** A little over the harness's own timeout. */
const TIMEOUT_MS = 13_000;
const CLOSING_MS = 5000;

function quit(message: string): never {
  console.error(`${message}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const flag = { type: "boolean" } as const;
  try {
    const options = { failed: flag, native: flag, verbose: flag, jobs: { type: "string", default: "3" } } as const;
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    quit((error as Error).message);
  }
}

/** The file has a reason on a line of its own, then the indented paths that fail for it. */
function readExpectedFailures(): Set<string> {
  const text = readFileSync(new URL("wpt/expected-failures.txt", import.meta.url), "utf8");
  return new Set([...text.matchAll(/^ +(\S+)$/gm)].map(([, path]) => path!));
}

/** The failures of one page, each as a message. */
async function runPage(browser: Browser, url: string, prelude: string): Promise<string[]> {
  const context = await browser.newContext({ viewport: { width: 800, height: 600 } });
  let timer: NodeJS.Timeout | undefined;
  try {
    // For documents that no server sends: about:blank, srcdoc and blob:.
    await context.addInitScript(prelude);
    const page = await context.newPage();
    let done = (_failures: string[]): void => {};
    const result = new Promise<string[]>((resolve) => (done = resolve));
    await page.exposeFunction("wptDone", done);
    await page.exposeFunction("wptClick", (x: number, y: number) => page.mouse.click(x, y));
    await page.exposeFunction("wptPress", (key: string) => page.keyboard.press(key));
    timer = setTimeout(done, TIMEOUT_MS, ["no result"]);
    await page.goto(url, { waitUntil: "commit" });
    return await result;
  } finally {
    clearTimeout(timer);
    // Chromium may never close a page whose renderer stays busy, as a few of the tests leave it.
    await Promise.race([context.close().catch(() => {}), delay(CLOSING_MS, undefined, { ref: false })]);
  }
}

const { values: options, positionals: filters } = readArguments();
const root = process.env["WPT_DIR"] ?? quit("WPT_DIR is not set.");
const suite = join(root, "navigation-api");
if (!existsSync(suite)) quit(`${root} has no navigation-api folder.`);
if (!(Number(options.jobs) >= 1)) quit(`--jobs must be at least 1, not ${options.jobs}.`);

const lastFailures = existsSync(LAST_FAILURES) ? (JSON.parse(readFileSync(LAST_FAILURES, "utf8")) as string[]) : [];
const files = readdirSync(suite, { recursive: true, encoding: "utf8" })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".html") && !path.includes("resources/"))
  .filter((path) => !filters.length || filters.some((filter) => path.includes(filter)))
  .filter((path) => !options.failed || lastFailures.includes(path))
  .sort();
if (!files.length) quit("No test file matches.");

if (!options.native) await targets["polyfill"]!();
const prelude = options.native ? "" : `${removeNativeApi}\n${readFileSync("dist/polyfill.js", "utf8")}`;
const expected = options.native ? new Set<string>() : readExpectedFailures();
const server = await serveWpt(root, prelude);
const browser = await chromium.launch({
  executablePath: ensureBrowser("chromium"),
  // Some tests name hosts on the internet.
  args: ["--host-resolver-rules=MAP *.localhost 127.0.0.1, MAP localhost 127.0.0.1, MAP * ~NOTFOUND"],
});

const failed: string[] = [];
const surprises: string[] = [];
const waiting = [...files];
async function work(): Promise<void> {
  for (let path = waiting.shift(); path; path = waiting.shift()) {
    const variants = [...readFileSync(join(suite, path), "utf8").matchAll(/<meta name="?variant"? content="([^"]*)"/g)];
    let failures: string[] = [];
    for (const variant of variants.length ? variants.map(([, query]) => query) : [""]) {
      if (!failures.length)
        failures = await runPage(browser, `${server.origin}/navigation-api/${path}${variant}`, prelude);
    }
    const fails = failures.length > 0;
    if (fails) failed.push(path);
    if (fails !== expected.has(path)) surprises.push(path);
    if (fails && (options.verbose || !expected.has(path))) console.log(`FAIL ${path}\n     ${failures[0]}`);
    if (!fails && expected.has(path)) console.log(`PASS ${path}\n     It is listed as an expected failure.`);
  }
}
try {
  await Promise.all(Array.from({ length: Number(options.jobs) }, work));
} finally {
  await browser.close();
  await server.close();
}

mkdirSync(".cache", { recursive: true });
const notRun = lastFailures.filter((path) => !files.includes(path));
writeFileSync(LAST_FAILURES, JSON.stringify([...notRun, ...surprises.filter((path) => failed.includes(path))]));
console.log(`\n${files.length - failed.length} of ${files.length} files pass. ${surprises.length} not as expected.`);
process.exitCode = surprises.length && !options.native ? 1 : 0;
