import { expect, test as base } from "@playwright/test";
import { existsSync } from "node:fs";
import { cp, mkdir, readFile, readdir, symlink, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { findOnPath, firstThatStarts } from "../../node/browsers/find-browser.ts";
import { tryBrowser } from "../../node/browsers/try-browser.ts";
import { serve } from "../../node/serve.ts";
import { requireBrowser } from "../support/browsers.ts";
import { projectRoot, start, startNavscope } from "../support/command.ts";
import { servePages } from "../support/pages.ts";
import { sized } from "../support/size.ts";

/** `script(path, lines)` writes a shell script into the test's own folder. */
const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async script({}, use, info) {
    info.skip(process.platform === "win32", "The stand-ins are shell scripts.");
    await use(async (name, lines) => {
      const path = info.outputPath(name);
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, `#!/bin/sh\n${lines}\n`, { mode: 0o755 });
      return path;
    });
  },
});

const SNAP_STUB = `echo "Command '$0' requires the chromium snap to be installed." >&2; exit 1`;
/** It looks like Ubuntu's script, and runs the machine's real browser. */
const asSnap = (name, real) => `exec "${real}" "$@"\nexec /snap/bin/${name} "$@"`;

test("a stub and an old version are passed over with their reasons, and a snap is the last choice", async ({
  script,
}) => {
  const real = requireBrowser("chromium");
  const stub = await script("stub/chromium", SNAP_STUB);
  const old = await script("old/chromium", "echo Chromium 98.0.4758.102");
  const snap = await script("snap/chromium", asSnap("chromium", real));
  expect(firstThatStarts("chromium", [`${stub}-absent`, snap, stub, old, real])).toEqual({
    path: real,
    refused: [
      `${stub} does not start: Command '${stub}' requires the chromium snap to be installed.`,
      `${old} is version 98, and 123 or later is needed`,
    ],
  });
  expect(firstThatStarts("chromium", [snap, stub]).path).toBe(snap);
});

test("the trial that is made on Windows tells a real browser from a program that fails", () => {
  expect(tryBrowser("chromium", requireBrowser("chromium"), "win32")).toBeUndefined();
  expect(tryBrowser("chromium", process.execPath, "win32")).toMatch(/^does not start: .*--headless/);
});

for (const browser of sized(["firefox"], ["firefox", "chromium"])) {
  test(`${browser} as a snap is given only folders that a snap can see, and they are removed @long`, async ({
    script,
  }, info) => {
    test.skip(process.platform !== "linux", "Snaps are for Linux.");
    const home = info.outputPath("home");
    const common = join(home, "snap", browser, "common");
    const listing = `ls "${common}" > "${home}/seen"; echo "$@" > "${home}/flags"`;
    const snap = await script(browser, `${listing}\n${asSnap(browser, requireBrowser(browser))}`);
    const site = await servePages();
    const args = ["open", site.origin, "--browser", browser, "--screenshot", info.outputPath("panel.png")];
    const run = await startNavscope(args, { env: { HOME: home, [`NAVSCOPE_${browser.toUpperCase()}`]: snap } }).done;
    await site.close();
    expect(run).toMatchObject({ code: 0, stdout: expect.stringContaining("The Navigation panel lists") });
    expect(await readFile(`${home}/seen`, "utf8")).toContain("navscope-extension-");
    if (browser === "firefox") expect(await readFile(`${home}/flags`, "utf8")).toContain(`--profile ${common}/`);
    expect(await readdir(common)).toEqual([]);
  });
}

test.describe("a missing browser", () => {
  test.skip(process.platform !== "linux", "apt is for Linux.");

  /** PATH has only stand-ins, so nothing is really installed. WebKit's driver is looked for nowhere else. */
  async function install(script, root, answer) {
    const log = test.info().outputPath("calls");
    const bin = dirname(await script("bin/sudo", `case "$1" in -*) exit 0;; esac; exec "$@"`));
    await script("bin/xvfb-run", "");
    await script("bin/apt-get", `echo "$@" >> "${log}"; echo "Unpacking"; : > "${bin}/WebKitWebDriver"`);
    await symlink(findOnPath("env"), join(bin, "env"));
    const main = await script(
      "main",
      `PATH="${bin}" exec "${process.execPath}" -e 'import(process.argv[1]).then((one) => one.ensureBrowser("webkit"))' "${root}/dist/lib/node/browsers/install-browser.js"`,
    );
    const options = { env: { NAVSCOPE_WEBKIT_DRIVER: "" }, stdio: "pipe" };
    // `script` gives it a terminal.
    const run = answer ? start("script", ["-qec", `"${main}"`, "/dev/null"], options) : start(main, [], options);
    if (answer) {
      await expect.poll(() => run.output.stdout).toMatch(/Run "(sudo )?apt-get install webkit2gtk-driver.*"\? \[y\/N]/);
      expect(existsSync(log)).toBe(false);
      run.child.stdin.write(`${answer}\n`);
    }
    const { code, stdout, stderr } = await run.done;
    return { code, output: stdout + stderr, calls: existsSync(log) ? await readFile(log, "utf8") : "" };
  }

  async function asPackage() {
    const root = test.info().outputPath("navscope");
    for (const name of ["package.json", "dist/lib/node"])
      await cp(join(projectRoot, name), join(root, name), { recursive: true });
    await symlink(join(projectRoot, "node_modules"), join(root, "node_modules"));
    return root;
  }

  const INSTALLED = { code: 0, calls: "-qq update\n-qq install -y webkit2gtk-driver xvfb xauth\n" };
  const LEFT = { code: 1, calls: "", output: expect.stringContaining("or set NAVSCOPE_WEBKIT_DRIVER") };

  test("is installed by a checkout unasked, and quietly", async ({ script }) => {
    const result = await install(script, projectRoot);
    expect(result).toMatchObject(INSTALLED);
    expect(result.output).not.toContain("Unpacking");
  });

  for (const answer of ["", "n", "y"]) {
    const expected = answer === "y" ? INSTALLED : LEFT;
    const outcome = expected === LEFT ? "is not installed" : "is installed";
    test(`${outcome} by the package ${answer ? `on the answer ${answer}` : "with no terminal"}`, async ({ script }) => {
      test.skip(answer !== "" && !findOnPath("script"), "There is no `script` to make a terminal with.");
      expect(await install(script, await asPackage(), answer)).toMatchObject(expected);
    });
  }
});

for (const browser of sized(["chromium"], ["chromium", "firefox"])) {
  test(`${browser}: with a display, open shows a window with DevTools in it, until Ctrl+C @long`, async () => {
    test.skip(!findOnPath("Xvfb"), "There is no Xvfb.");
    const heard = [];
    // DevTools is docked at the side, where it takes some of the window's width.
    const page = `<script>
      const report = () => fetch("/seen?" + [navigator.userAgent.includes("Headless"), innerWidth > 0 && innerWidth < outerWidth - 100]);
      setInterval(report, 200);</script>`;
    const site = await serve(({ url }, response) => {
      if (url.startsWith("/seen")) heard.push(url);
      response.setHeader("content-type", "text/html").end(page);
    });
    const display = start("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x900x24"]);
    try {
      await expect.poll(() => display.output.stdout).toMatch(/^\d+\n/);
      const env = { DISPLAY: `:${display.output.stdout.trim()}`, NAVSCOPE_HEADLESS: "" };
      const run = startNavscope(["open", site.origin, "--browser", browser], { env });
      try {
        await expect.poll(() => heard, { timeout: 60_000 }).toContain("/seen?false,true");
      } finally {
        run.child.kill("SIGINT");
      }
      expect(await run.done).toMatchObject({
        stdout: "",
        stderr: expect.stringContaining("Close the browser to stop"),
      });
    } finally {
      display.child.kill();
      await site.close();
    }
  });
}
