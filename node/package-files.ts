import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const parent = dirname(dirname(fileURLToPath(import.meta.url)));

/** This file runs from `node/` in a checkout, and from `dist/lib/node/` once built. */
export const packageRoot: string = basename(dirname(parent)) === "dist" ? dirname(dirname(parent)) : parent;

/** The package holds only what was built, and none of the scripts that build it. */
export const isCheckout: boolean = existsSync(join(packageRoot, "scripts", "install.js"));

/** The path of something that `npm run build` writes, such as `chrome` or `report.js`. */
export function builtFile(name: string): string {
  const path = join(packageRoot, "dist", name);
  if (!existsSync(path)) throw new Error(`${path} is missing. Run \`npm run build\` first.`);
  return path;
}

/** The panel as one script, for an HTML report. */
export const reportScript = async (): Promise<string> => readFile(builtFile("report.js"), "utf8");

/** The page of the manual on a rule, as a path from the current folder. */
export const rulePage = (rule: string): string => relative(".", join(packageRoot, "docs", "rules", `${rule}.md`));
