import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, readdir, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const APPS = fileURLToPath(new URL("../apps", import.meta.url));
/** Inside the apps' package, so that a copy finds its dependencies. */
const CACHE = join(APPS, ".cache");

async function readTree(folder) {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  const read = async (path) => [`/${relative(folder, path).replaceAll("\\", "/")}`, await readFile(path, "utf8")];
  return Object.fromEntries(await Promise.all(paths.sort((a, b) => a.localeCompare(b)).map(read)));
}

/** SvelteKit builds only in its working directory, so each worker that finds no cached build gets a copy of its own. */
async function buildInto(output, files) {
  await mkdir(CACHE, { recursive: true });
  const copy = await mkdtemp(join(CACHE, "sveltekit-build-"));
  try {
    for (const [path, text] of Object.entries(files)) {
      await mkdir(dirname(join(copy, path)), { recursive: true });
      await writeFile(join(copy, path), text);
    }
    const vite = join(APPS, "node_modules/vite/bin/vite.js");
    await promisify(execFile)(process.execPath, [vite, "build"], {
      cwd: copy,
      env: { ...process.env, NODE_ENV: "production" },
    });
    await rename(join(copy, "build"), output).catch((error) => {
      if (!existsSync(output)) throw error;
    });
  } finally {
    await rm(copy, { recursive: true, force: true });
  }
}

/** The text of each file of a production build, by path. `/index.html` is the shell of every route. */
export async function bundleSvelteKit(name = "sveltekit") {
  const files = await readTree(join(APPS, name));
  const shared = join(APPS, name, "../shared.js");
  if (existsSync(shared)) files["/src/lib/shared.js"] = await readFile(shared, "utf8");
  const inputs = JSON.stringify(files) + (await readFile(join(APPS, "package-lock.json"), "utf8"));
  const output = join(CACHE, `sveltekit-${createHash("sha256").update(inputs).digest("hex").slice(0, 12)}`);
  if (!existsSync(output)) await buildInto(output, files);
  return readTree(output);
}
