import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { createJsonSchema } from "./json-schema.ts";

/** Compiles the package's entries and the command, module by module, with their type declarations and the file's schema. */
export async function buildLibrary(): Promise<void> {
  const compiler = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  rmSync("dist/lib", { recursive: true, force: true });
  execFileSync(process.execPath, [compiler, "--project", "tsconfig.lib.json"], { stdio: ["ignore", 2, 2] });
  chmodSync("dist/lib/node/cli/main.js", 0o755);
  writeFileSync("dist/session.schema.json", `${JSON.stringify(createJsonSchema(), undefined, 2)}\n`);
}
