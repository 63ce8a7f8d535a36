import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { findOnPath } from "../../node/browsers/find-browser.ts";

export interface Packages {
  from: "conda-forge" | "npm";
  specs: string[];
}

export interface Installed {
  folder: string;
  /** The folder of its commands. */
  bin: string;
}

function installer({ from, specs }: Packages, folder: string): [string, string[]] {
  if (from === "npm") {
    mkdirSync(folder, { recursive: true });
    return ["npm", ["install", "--prefix", folder, "--save-exact", "--no-audit", "--no-fund", ...specs]];
  }
  if (!findOnPath("micromamba")) {
    throw new Error(
      `Installing ${specs.join(" ")} needs micromamba, which is not on PATH. See https://mamba.readthedocs.io.`,
    );
  }
  return [
    "micromamba",
    ["create", "--yes", "--quiet", "--prefix", folder, "--override-channels", "--channel", from, ...specs],
  ];
}

/** Installs an application once, in its own folder under `NAVSCOPE_REAL_APPS`. */
export function install(name: string, packages: Packages): Installed {
  const folder = resolve(process.env["NAVSCOPE_REAL_APPS"] ?? ".cache/real-apps", name);
  const marker = join(folder, ".done");
  if (!existsSync(marker)) {
    const [command, args] = installer(packages, folder);
    const { status } = spawnSync(command, args, { stdio: ["ignore", "ignore", "inherit"] });
    if (status !== 0) throw new Error(`${command} could not install ${name} in ${folder}.`);
    writeFileSync(marker, "");
  }
  return { folder, bin: join(folder, packages.from === "npm" ? "node_modules/.bin" : "bin") };
}
