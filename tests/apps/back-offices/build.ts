import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, readdir, rename, rm, writeFile } from "node:fs/promises";
import { join, relative } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const HOME = fileURLToPath(new URL(".", import.meta.url));
const APPS = join(HOME, "..");
const CACHE = join(APPS, "../../.cache/back-offices");

/** Every file under a folder, by its path from there. */
export async function readFolder(folder: string): Promise<Map<string, Buffer>> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  const files = new Map<string, Buffer>();
  for (const path of paths.sort()) files.set(relative(folder, path).replaceAll("\\", "/"), await readFile(path));
  return files;
}

export const readSources = (app: string): Promise<Map<string, Buffer>> => readFolder(join(HOME, app));

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Vite makes one build of a project at a time, and several test workers may want one. */
async function inTurn(app: string, work: () => Promise<void>): Promise<void> {
  const lock = join(CACHE, `${app}.lock`);
  const take = (): Promise<boolean> =>
    writeFile(lock, String(process.pid), { flag: "wx" }).then(
      () => true,
      (error: NodeJS.ErrnoException) => (error.code === "EEXIST" ? false : Promise.reject(error)),
    );
  while (!(await take())) {
    const holder = Number(await readFile(lock, "utf8").catch(() => ""));
    if (holder && !isRunning(holder)) await rm(lock, { force: true });
    else await delay(200);
  }
  await work().finally(() => rm(lock, { force: true }));
}

async function runVite(app: string, mode: string, folder: string): Promise<void> {
  const draft = await mkdtemp(`${folder}-`);
  const vite = [join(APPS, "node_modules/vite/bin/vite.js"), "build", "--configLoader", "native"];
  try {
    await promisify(execFile)(process.execPath, [...vite, "--mode", mode, "--outDir", draft], {
      cwd: join(HOME, app),
      env: { ...process.env, NODE_ENV: "production", NODE_OPTIONS: "" },
    });
    await rename(draft, folder);
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

/** The folder of an app's production build, which is kept for as long as its sources and packages stay the same. */
export async function build(app: string, fixed: boolean, builtOn = app): Promise<string> {
  const mode = fixed ? "fixed" : "production";
  const hash = createHash("sha256").update(await readFile(join(APPS, "package-lock.json")));
  for (const one of new Set([app, builtOn]))
    for (const [path, content] of await readSources(one)) hash.update(path).update(content);
  const folder = join(CACHE, `${app}-${mode}-${hash.digest("hex").slice(0, 12)}`);
  if (existsSync(folder)) return folder;
  if (!existsSync(join(APPS, "node_modules/back-offices"))) {
    throw new Error("The back offices' packages are not installed. Run: node scripts/install.js --back-offices");
  }

  await mkdir(CACHE, { recursive: true });
  // Another process may have made the same build meanwhile.
  await inTurn(app, async () => (existsSync(folder) ? undefined : runVite(app, mode, folder)));
  return folder;
}
