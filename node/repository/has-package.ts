import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** Whether a file in this folder could import Navscope. */
export function hasPackage(folder: string): boolean {
  const here = resolve(folder);
  return (
    existsSync(join(here, "node_modules", "navscope", "package.json")) ||
    (dirname(here) !== here && hasPackage(dirname(here)))
  );
}
