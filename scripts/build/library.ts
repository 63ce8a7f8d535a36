import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { buildDrawerModule } from "./drawer.ts";
import { createJsonSchema } from "./json-schema.ts";

const json = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`;

function replaceInFiles(folder: string, extension: string, text: string, replacement: string): void {
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(extension)) continue;
    const source = readFileSync(join(folder, name), "utf8");
    if (source.includes(text)) writeFileSync(join(folder, name), source.replaceAll(text, replacement));
  }
}

function compile(project: string, output: string): void {
  const compiler = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  rmSync(output, { recursive: true, force: true });
  execFileSync(process.execPath, [compiler, "--project", project], { stdio: ["ignore", 2, 2] });
  // Our playwright-core can be another version than the user's runner, whose `Page` would then not be ours.
  replaceInFiles(output, ".d.ts", '"playwright-core"', '"@playwright/test"');
}

/** The entries again, for Jest and for the versions of Node that cannot `require` an ES module. */
async function buildCommonJs(): Promise<void> {
  const output = "dist/cjs";
  compile("tsconfig.cjs.json", output);
  // The compiler leaves `import.meta` as it is, which is a syntax error in CommonJS.
  replaceInFiles(output, ".js", "import.meta.url", 'require("node:url").pathToFileURL(__filename).href');
  await buildDrawerModule("cjs", `${output}/drawer.js`);
  writeFileSync(`${output}/package.json`, json({ type: "commonjs" }));
  replaceInFiles(`${output}/runtime/instrumented`, ".js", 'require("#drawer")', 'require("../../drawer.js")');
  replaceInFiles(`${output}/output`, ".js", 'require("#test-helpers")', 'require("../../../test-helpers.cjs")');
  // Tools disagree on what the default export of such a module is, so the module itself becomes the function.
  for (const entry of [`${output}/node/vite/index.js`, `${output}/node/reporter/index.js`]) {
    const source = readFileSync(entry, "utf8").replace(/^.*"__esModule".*$/m, "");
    writeFileSync(entry, `${source}module.exports = Object.assign(exports.default, exports);\n`);
  }
}

/** Compiles the package's entries and the command, module by module, with their type declarations and the file's schema. */
export async function buildLibrary(): Promise<void> {
  compile("tsconfig.lib.json", "dist/lib");
  chmodSync("dist/lib/node/cli/main.js", 0o755);
  await buildCommonJs();
  writeFileSync("dist/session.schema.json", json(createJsonSchema()));
}
