import { expect, test } from "@playwright/test";
import { cp, mkdir, mkdtemp, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { build } from "vite";
import { checkInstalledJourneys } from "../journeys/installed.ts";
import { projectRoot, runPlaywright, start } from "../support/command.ts";
import { servePages } from "../support/pages.ts";

const ENTRIES = ["", "/polyfill", "/instrumented", "/proposals", "/session"].map((entry) => `navscope${entry}`);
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
    await symlink(join(projectRoot, "node_modules"), join(checkout, "node_modules"));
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
    await writeFile(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["types.ts"] }));
    await run(project, process.execPath, compiler);
  }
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
  test(`${name} works in an empty project${name.includes("tarball") ? " @long" : ""}`, async () => {
    test.setTimeout(600_000);
    const folder = await mkdtemp(join(tmpdir(), "navscope-package-"));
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
      expect(await run(project, "npx", "--no-install", "navscope", "open", site.origin)).toMatch(
        /panel lists:[^]*replace +\//,
      );

      const version = async (one) =>
        JSON.parse(await readFile(join(projectRoot, "node_modules", one, "package.json"), "utf8")).version;
      const tools = await Promise.all(
        ["@playwright/test", "@types/node"].map(async (one) => `${one}@${await version(one)}`),
      );
      await run(project, "npm", ...INSTALL, ...tools);
      await cp(new URL("consumer", import.meta.url), project, { recursive: true });
      await checkTypes(project);
      await writeFile(join(project, "playwright.config.js"), 'export default { testMatch: "*.check.js" };');
      const { results, stdout } = await runPlaywright(project, [], {
        SITE: site.origin,
        MODULES: join(project, "node_modules"),
      });
      expect(results.history, stdout).toMatchObject({ status: "passed", attachments: { length: 3 } });
      if (name.includes("tarball")) await checkInstalledJourneys(project);
    } finally {
      await site.close();
      await rm(folder, { recursive: true, force: true });
    }
  });
}
