import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";

/** Nobody writes a larger file by hand. */
const FILE_SIZE = 2_000_000;

function rootAbove(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : rootAbove(dirname(folder));
}

/** The checkout that a folder is in, or else that folder. Its paths are from the root, with forward slashes. */
export class Repository {
  readonly #root: string;
  readonly #folder: string;
  #files: string[] | undefined;

  constructor(folder: string) {
    this.#folder = realpathSync(folder);
    this.#root = rootAbove(this.#folder) ?? this.#folder;
  }

  /** The path of a file that is given from the working folder. Code scanning does not follow symbolic links. */
  pathOf(given: string): string {
    const file = resolve(this.#folder, given);
    return relative(this.#root, existsSync(file) ? realpathSync(file) : file)
      .split(sep)
      .join("/");
  }

  /** The other way round. */
  fromFolder(path: string): string {
    return relative(this.#folder, join(this.#root, path));
  }

  /** All that git does not ignore, or none without git. */
  get files(): string[] {
    try {
      this.#files ??= execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
        cwd: this.#root,
        encoding: "utf8",
        maxBuffer: Infinity,
        stdio: ["ignore", "pipe", "ignore"],
      })
        .split("\0")
        .filter((path) => path && !path.includes("node_modules/"));
    } catch {
      this.#files = [];
    }
    return this.#files;
  }

  /** Those of them that are below the working folder. */
  get ownFiles(): string[] {
    const own = this.pathOf(".");
    return own ? this.files.filter((path) => path.startsWith(`${own}/`)) : this.files;
  }

  /** Undefined for what is no file of the repository. */
  linesOf(path: string): string[] | undefined {
    try {
      const file = join(this.#root, path);
      if (path.startsWith("../") || statSync(file).size > FILE_SIZE) return undefined;
      return readFileSync(file, "utf8").split(/\r\n?|\n/);
    } catch {
      return undefined;
    }
  }
}
