import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { readJson } from "../read-json.ts";
import { defineConfig, type NavscopeConfig } from "./index.ts";
import { parseConfig } from "./parse.ts";

const NAMES = ["ts", "mts", "js", "mjs", "json"].map((extension) => `navscope.config.${extension}`);

/** In the folder or above it, as far as the project's root. A config is code, so one from outside is never run. */
function findConfig(start: string): string | undefined {
  const folders = [start];
  const isRoot = (folder: string): boolean => ["package.json", ".git"].some((name) => existsSync(join(folder, name)));
  for (let folder = start; !isRoot(folder) && dirname(folder) !== folder;) folders.push((folder = dirname(folder)));
  const searched = isRoot(folders.at(-1) ?? start) ? folders : [start];
  return searched.flatMap((folder) => NAMES.map((name) => join(folder, name))).find((path) => existsSync(path));
}

async function importConfig(path: string): Promise<NavscopeConfig> {
  const { createJiti } = await import("jiti");
  // So that a config also works with a command that the project has not installed.
  const jiti = createJiti(import.meta.url, {
    fsCache: false,
    interopDefault: false,
    virtualModules: { "navscope/config": { defineConfig } },
  });
  try {
    const exported = await jiti.import<{ default?: unknown }>(resolve(path));
    return parseConfig(exported.default ?? { ...exported }, dirname(path));
  } catch (error) {
    throw new Error(`${path}: ${(error as Error).message}`, { cause: error });
  }
}

/** The config at `path`, or else the one that `folder` belongs to. It is empty if there is none. */
export async function loadConfig(path?: string, folder = "."): Promise<NavscopeConfig> {
  const found = path === undefined ? findConfig(resolve(folder)) : undefined;
  const file = path ?? (found && relative(".", found));
  if (file === undefined) return {};
  if (!existsSync(file)) throw new Error(`There is no config file ${file}.`);
  return file.endsWith(".json") ? readJson(file, (json) => parseConfig(json, dirname(file))) : importConfig(file);
}
