import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect, test } from "@playwright/test";
import { existsSync } from "node:fs";
import { chmod, cp, mkdir, mkdtemp, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { build } from "vite";
import manifest from "../../package.json" with { type: "json" };
import { checkInstalledJourneys } from "../journeys/installed.ts";
import { startSite } from "../playwright/back/site.ts";
import { requireBrowser } from "../support/browsers.ts";
import { projectRoot, runPlaywright, start } from "../support/command.ts";
import { servePages } from "../support/pages.ts";
import { longOnly, sized } from "../support/size.ts";

const ALL_ENTRIES = Object.keys(manifest.exports)
  .filter((path) => !/\*|\.json$/.test(path))
  .map((path) => `navscope${path.slice(1)}`);
const ENTRIES = ALL_ENTRIES.filter((entry) => entry !== "navscope/playwright");
const OLDEST_RUNNER = `${manifest.peerDependencies["@playwright/test"].replace(">=", "")}.0`;
/** Later ones ask a stock Firefox for a command that it lacks. */
const FIREFOX_RUNNER = "1.58.2";
const NOBODY = { uid: 65534, gid: 65534 };
const INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];

async function run(cwd, command, ...args) {
  const { code, stdout, stderr } = await start(command, args, { cwd }).done;
  expect(code, `${command} ${args.join(" ")}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

/** The files as they are now, with nothing built, so that packing cannot disturb the dist/ that other tests use. */
async function copyCheckout(folder) {
  const listed = await run(projectRoot, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  const deleted = await run(projectRoot, "git", "ls-files", "-z", "--deleted");
  for (const file of listed.split("\0").filter((name) => !deleted.split("\0").includes(name))) {
    await cp(join(projectRoot, file), join(folder, file));
  }
}

const sources = {
  async "a tarball from npm pack"(checkout) {
    await symlink(join(projectRoot, "node_modules"), join(checkout, "node_modules"), "junction");
    const tarball = join(checkout, (await run(checkout, "npm", "pack", "--silent")).trim());
    const { buffer, byteOffset, length } = await readFile(tarball);
    const { messages } = await publint({
      pack: { tarball: buffer.slice(byteOffset, byteOffset + length) },
      level: "warning",
    });
    expect(messages).toEqual([]);
    return tarball;
  },
  async "a local git URL"(checkout) {
    await run(checkout, "git", "init");
    await run(checkout, "git", "add", ".");
    await run(
      checkout,
      "git",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@localhost",
      "commit",
      "--no-gpg-sign",
      "-m",
      "Copy",
    );
    return `git+${pathToFileURL(checkout).href}`;
  },
};

async function checkTypes(project) {
  const compiler = join(projectRoot, "node_modules/typescript/bin/tsc");
  for (const [module, moduleResolution] of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ]) {
    const compilerOptions = { module, moduleResolution, target: "es2022", strict: true, noEmit: true, types: ["node"] };
    await writeFile(
      join(project, "tsconfig.json"),
      JSON.stringify({ compilerOptions, files: ["types.ts", "types.cts"] }),
    );
    await run(project, process.execPath, compiler);
  }
}

/** With the flag, Node is like the versions that cannot `require` an ES module. */
async function checkRequire(project) {
  const script = `for (const entry of ${JSON.stringify(ALL_ENTRIES)}) require(entry);
    console.log(require("navscope").createNavigation().entries().length, require("navscope/vite")().name)`;
  const flags = ["--no-experimental-require-module", "--input-type=commonjs"];
  expect(await run(project, process.execPath, ...flags, "-e", script)).toBe("1 navscope\n");
}

/** As an ordinary user, who has a home of their own and cannot write to the project. */
async function checkOpen(folder, project, url) {
  const home = join(folder, "home");
  await mkdir(home);
  await Promise.all([chmod(folder, 0o755), chmod(home, 0o777)]);
  const nobodyHasNode = () => start(process.execPath, ["--version"], { ...NOBODY, cwd: home }).done.catch(() => {});
  const user = process.getuid?.() === 0 && (await nobodyHasNode()) ? { ...NOBODY, env: { HOME: home } } : {};
  const command = join(project, "node_modules/navscope", manifest.bin.navscope);
  const { stdout, stderr } = await start(process.execPath, [command, "open", url], { cwd: home, ...user }).done;
  expect(stdout, stderr).toMatch(/panel lists:[^]*replace +\//);
}

/** The bug is found before the test's hook has closed its page, and the reporter is found by its name. */
async function checkTestBack(project, env = {}) {
  const folder = join(project, "suite");
  const site = await startSite();
  try {
    const { code, stdout, stderr } = await start("npx", ["--no-install", "playwright", "test"], {
      cwd: folder,
      env: { SITE: site.origin, ...env },
    }).done;
    expect(stdout, stderr).toMatch(/stale-view[^]*Found by: back\.spec\.js:\d+ › deaf[^]*1 error\b.* Report/);
    expect(stdout).toContain("1 passed");
    expect(code, "failOn fails the run").toBe(1);
  } finally {
    await site.close();
  }
}

async function checkMcp(project) {
  const client = new Client({ name: "test", version: "1" });
  const args = [join(project, "node_modules/navscope", manifest.bin.navscope), "mcp"];
  await client.connect(new StdioClientTransport({ command: process.execPath, args, cwd: project }));
  const file = join(projectRoot, "tests/fixtures/audit-v1/back-trap.navscope.json");
  const { content } = await client.callTool({ name: "check", arguments: { file } }).finally(() => client.close());
  expect(content[0].text).toContain("error back-trap");
}

async function checkBundle(project) {
  await writeFile(join(project, "app.js"), 'import "navscope/polyfill";');
  const rolldownOptions = { input: join(project, "app.js") };
  const { output } = await build({
    root: project,
    configFile: false,
    logLevel: "error",
    build: { write: false, rolldownOptions },
  });
  const modules = output.flatMap((chunk) => chunk.moduleIds).filter((id) => !id.endsWith("app.js"));
  expect(modules.filter((id) => !id.includes("/navscope/dist/lib/runtime/polyfill/"))).toEqual([]);
  expect(output[0].code).toContain("traverseTo");
}

for (const [name, prepare] of Object.entries(sources)) {
  test(`${name} works in an empty project @long`, longOnly(name.includes("git")), async () => {
    test.setTimeout(600_000);
    const folder = await mkdtemp(join(tmpdir(), "navscope package-"));
    const [checkout, project] = [join(folder, "checkout"), join(folder, "project")];
    const site = await servePages({ "/": `<script>history.replaceState(null, "", "/")</script>` });
    try {
      await copyCheckout(checkout);
      await mkdir(project);
      await writeFile(join(project, "package.json"), '{ "type": "module" }');
      await run(project, "npm", ...INSTALL, await prepare(checkout));

      // As on a server: no window, and no Playwright Test yet.
      const imports = `const before = Object.keys(globalThis).length;
        for (const entry of ${JSON.stringify(ENTRIES)}) await import(entry);
        console.log(Object.keys(globalThis).length - before, typeof navigation);`;
      expect(await run(project, process.execPath, "--input-type=module", "-e", imports)).toBe("0 undefined\n");
      await checkBundle(project);
      await checkMcp(project);
      expect(await run(project, "npx", "--no-install", "navscope", "--version")).toBe(`${manifest.version}\n`);
      await checkOpen(folder, project, site.origin);

      const version = async (one) =>
        JSON.parse(await readFile(join(projectRoot, "node_modules", one, "package.json"), "utf8")).version;
      const tools = await Promise.all(
        ["@playwright/test", "@types/node"].map(async (one) => `${one}@${await version(one)}`),
      );
      // The project's runner is often a minor version behind the playwright-core that the package brings.
      if (name.includes("tarball")) tools[0] = tools[0].replace(/\.(\d+)\.\d+$/, (_, minor) => `.${minor - 1}`);
      await run(project, "npm", ...INSTALL, ...tools);
      await checkRequire(project);
      await cp(new URL("consumer", import.meta.url), project, { recursive: true });
      await checkTypes(project);
      await writeFile(join(project, "playwright.config.js"), 'export default { testMatch: "*.check.{js,cjs}" };');
      const { results, stdout } = await runPlaywright(project, [], {
        SITE: site.origin,
        MODULES: join(project, "node_modules"),
      });
      expect(results.history, stdout).toMatchObject({ status: "passed", attachments: { length: 3 } });
      expect(results["history from CommonJS"], stdout).toMatchObject({ status: "passed" });
      if (name.includes("tarball")) {
        await checkInstalledJourneys(project);
        // Only now, since today's compiler refuses that version's own types.
        await run(project, "npm", ...INSTALL, `@playwright/test@${OLDEST_RUNNER}`);
      }
      await checkTestBack(project);
      if (name.includes("git")) {
        await run(project, "npm", ...INSTALL, `@playwright/test@${FIREFOX_RUNNER}`);
        await checkTestBack(project, { STOCK_FIREFOX: requireBrowser("firefox") });
      }
    } finally {
      await site.close();
      await rm(folder, { recursive: true, force: true });
    }
  });
}

/** A clone as Git for Windows makes it. */
async function cloneWithCrlf(folder) {
  const [checkout, clone] = [join(folder, "checkout"), join(folder, "My Projects", "navscope")];
  await copyCheckout(checkout);
  await sources["a local git URL"](checkout);
  await run(folder, "git", "clone", "--config", "core.autocrlf=true", checkout, clone);
  return clone;
}

test("a clone that asks for CRLF still has LF, and npm start works there in a few lines @long", async () => {
  test.setTimeout(600_000);
  const folder = await mkdtemp(join(tmpdir(), "navscope-clone-"));
  try {
    const clone = await cloneWithCrlf(folder);
    const endings = (await run(clone, "git", "ls-files", "--eol")).match(/w\/\S+/g);
    expect(endings).toContain("w/lf");
    expect(endings).not.toContain("w/crlf");
    if (sized(true, false)) return;
    const { code, stdout, stderr } = await start("npm", ["start"], { cwd: clone, env: { NAVSCOPE_CHROMIUM: "" } }).done;
    expect(code, stderr).toBe(0);
    expect((stdout.split("The Navigation panel lists")[0] + stderr).split("\n").length).toBeLessThan(12);
    expect(existsSync(join(clone, "node_modules/web-ext"))).toBe(false);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
});

test("testBack comes before the hooks and does no harm on each minor version of Playwright", longOnly(), async () => {
  test.setTimeout(1_800_000);
  const minorOf = (version) => Number(version.split(".")[1]);
  const [oldest, newest] = [OLDEST_RUNNER, manifest.devDependencies["@playwright/test"]].map(minorOf);
  const folder = await mkdtemp(join(tmpdir(), "navscope-runners-"));
  const [checkout, project] = ["checkout", "project"].map((name) => join(folder, name));
  try {
    await copyCheckout(checkout);
    const tarball = await sources["a tarball from npm pack"](checkout);
    await cp(join(projectRoot, "tests/package/consumer"), project, { recursive: true });
    await cp(join(projectRoot, "tests/playwright/back"), join(project, "back"), { recursive: true });
    await writeFile(join(project, "package.json"), '{ "type": "module" }');
    for (let minor = oldest; minor <= newest; minor++) {
      await test.step(`1.${minor}`, async () => {
        await run(project, "npm", ...INSTALL, tarball, `@playwright/test@~1.${minor}.0`);
        await checkTestBack(project);
        const site = await startSite();
        const env = { SITE: site.origin, MODULES: join(project, "node_modules") };
        const chosen = ["harmless", "--grep", "cleans up|routes do not see|has a mock"];
        const { code, stdout } = await runPlaywright(join(project, "back"), chosen, env).finally(() => site.close());
        const writes = site.requests.filter((request) => !request.startsWith("GET"));
        expect.soft({ code, writes }, `1.${minor}: ${stdout}`).toEqual({ code: 0, writes: [...new Set(writes)] });
      });
    }
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
});
