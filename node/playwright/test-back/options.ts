import type { SafetyRules } from "../../../audit/safety/safety-rules.ts";

const DEFAULT_TIMEOUT_MS = 30_000;
const LONGEST_TIMEOUT_MS = 3_600_000;

export interface TestBackOptions {
  /** Parts of URLs that only read, whatever their method or words. A GraphQL mutation never passes by it. */
  allowRead?: string[];
  /** Parts of URLs to leave alone. */
  exclude?: string[];
  /** For each test's walk, in ms. Default: 30,000. */
  timeout?: number;
}

export type Settings = Omit<SafetyRules, "origin"> & { timeout: number };

/** Throws for what is misspelt or of the wrong kind, which would otherwise change nothing in silence. */
export function readOptions(name: string, given: unknown): Settings {
  if (typeof given !== "boolean" && (typeof given !== "object" || given === null || Array.isArray(given)))
    throw new Error(`${name} cannot be ${JSON.stringify(given)}. Use true, false or { allowRead, exclude, timeout }.`);
  const { allowRead = [], exclude = [], timeout = DEFAULT_TIMEOUT_MS, ...rest } = Object(given) as TestBackOptions;
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) throw new Error(`${name} has no option "${unknown}". Use allowRead, exclude or timeout.`);
  for (const [key, list] of Object.entries({ allowRead, exclude })) {
    if (!Array.isArray(list) || !list.every((part) => typeof part === "string" && part !== ""))
      throw new Error(`${name}: ${key} takes a list of parts of URLs, such as ["/graphql"].`);
  }
  if (!(Number.isInteger(timeout) && timeout >= 1 && timeout <= LONGEST_TIMEOUT_MS))
    throw new Error(`${name}: timeout must be from 1 to ${LONGEST_TIMEOUT_MS} ms, not ${JSON.stringify(timeout)}.`);
  return { allowPost: false, allowRead, exclude, timeout };
}
