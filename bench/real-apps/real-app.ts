import type { Packages } from "./install.ts";
import type { Site } from "./site.ts";

/** A bug that plain Playwright confirms in this version of an application. */
export interface KnownBug {
  name: string;
  /** The rules that are a right name for it. */
  rules: string[];
  /** What a finding's message has to say of where it is. */
  where: RegExp;
}

/** A published application. To add one, write a file like gitea.ts and list it in start.ts. */
export interface RealApp {
  packages: Packages;
  /** The path that an audit starts from. */
  start: string;
  /** Where each entry of the main menu leads. */
  menu: string[];
  bugs: KnownBug[];
  /** Starts it with throwaway data. It gives the file of a storage state if it has signed in. */
  setUp(site: Site): Promise<string | void>;
}
