import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

/** Generated tests carry their helpers' TypeScript, which compiling would take away. So it is built into text. */
export async function buildTestHelpers(): Promise<void> {
  const source = readFileSync("node/playwright/test-helpers.ts", "utf8").replaceAll("\r\n", "\n");
  const helpers = source.matchAll(/^(\/\*\*.*\n)?export ((?:async )?function (\w+)[^]*?^\}$)/gm);
  const json = JSON.stringify(
    Object.fromEntries(Array.from(helpers, ([, comment = "", code, name]) => [name, comment + code])),
  );
  mkdirSync("dist", { recursive: true });
  writeFileSync("dist/test-helpers.js", `export const helperSources = ${json};\n`);
  writeFileSync("dist/test-helpers.cjs", `exports.helperSources = ${json};\n`);
}
