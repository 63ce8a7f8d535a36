import { cp, mkdir, mkdtemp, readdir, readFile, rename, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { projectRoot, start } from "../support/command.ts";

// The tests in runners/ are run as a user's would be: in a project of their own, on the packed package.

test.describe.configure({ mode: "default", timeout: 240_000 });
const tools = join(projectRoot, "tests/apps/node_modules");
let folder, project;

async function run(cwd, command, ...args) {
  // A build with Vite leaves NODE_ENV set in this process, and React then has no `act`.
  const { code, stdout, stderr } = await start(command, args, { cwd, env: { NODE_ENV: "test" } }).done;
  expect(code, stdout + stderr).toBe(0);
  return { stdout, stderr };
}

/** Packs what is built. The `prepare` script would build it again, under the other tests' feet. */
async function pack() {
  const source = join(folder, "source");
  const manifest = JSON.parse(await readFile(join(projectRoot, "package.json"), "utf8"));
  for (const part of ["dist/lib", "dist/cjs"])
    await cp(join(projectRoot, part), join(source, part), { recursive: true });
  await writeFile(join(source, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  return join(source, (await run(source, "npm", "pack", "--silent")).stdout.trim());
}

test.beforeAll(async () => {
  test.setTimeout(240_000);
  folder = await mkdtemp(join(tmpdir(), "navscope-runners-"));
  project = join(folder, "project");
  await cp(new URL("runners", import.meta.url), project, { recursive: true });
  await writeFile(join(project, "package.json"), "{}");
  const modules = join(project, "node_modules");
  await mkdir(modules);
  await run(modules, "tar", "-xzf", await pack());
  await rename(join(modules, "package"), join(modules, "navscope"));
  for (const name of await readdir(tools)) {
    if (!name.startsWith(".")) await symlink(join(tools, name), join(modules, name), "junction");
  }
});
test.afterAll(() => rm(folder, { recursive: true, force: true }));

for (const environment of ["jsdom", "happy-dom"]) {
  test(`Vitest with ${environment}, by import`, async () => {
    const config = { environment, globals: true, include: ["*.check.mjs"], testTimeout: 60_000, maxWorkers: 1 };
    await writeFile(join(project, "vitest.config.mjs"), `export default { test: ${JSON.stringify(config)} };`);
    const { stdout, stderr } = await run(project, process.execPath, join(tools, "vitest/vitest.mjs"), "run");
    expect(stdout).toContain("9 passed");
    expect(stderr).not.toContain("Not implemented");
  });
}

for (const testEnvironment of ["jsdom", "@happy-dom/jest-environment"]) {
  test(`Jest with ${testEnvironment}, by require`, async () => {
    const config = { testEnvironment, testMatch: ["**/*.check.cjs"], transform: {}, testTimeout: 60_000 };
    const jest = join(tools, "jest/bin/jest.js");
    const { stderr } = await run(project, process.execPath, jest, "--no-watchman", "--config", JSON.stringify(config));
    expect(stderr).toContain("8 passed");
  });
}

test("windows from other realms", async () => {
  expect(await run(project, process.execPath, "realms.mjs")).toEqual({ stdout: "4 passed\n", stderr: "" });
});
