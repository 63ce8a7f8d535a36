import { escapeRegExp } from "../../session/replay/rebase.ts";
import { parseUrl } from "../../session/urls.ts";

/** What an audit may do. */
export interface SafetyRules {
  origin: string;
  allowPost: boolean;
  /** Names, parts of URLs and CSS selectors. */
  exclude: string[];
  /** Parts of URLs that only read, whatever their method or words. */
  allowRead?: string[];
  /** What a page sends by itself as it opens is a read, and so is the same operation later. */
  learnReads?: boolean;
}

const patterns = new Map<string, RegExp>();

/** `*` stands for anything. */
export function fits(text: string, pattern: string): boolean {
  const expression = patterns.get(pattern) ?? new RegExp(pattern.split("*").map(escapeRegExp).join(".*"), "i");
  patterns.set(pattern, expression);
  return expression.test(text);
}

export const namesUrl = (excluded: string): boolean => /[/?]/.test(excluded);

export const isExcludedUrl = (url: string, { exclude }: SafetyRules): boolean =>
  exclude.some((pattern) => namesUrl(pattern) && fits(url, pattern));

/**
 * A query counts only for a pattern that has one: `/logout?next=/search` is not `/search`. A bare slash is the root
 * alone, and not every URL.
 */
export const isReadUrl = (url: string, { allowRead = [] }: SafetyRules): boolean =>
  allowRead.some((pattern) =>
    pattern === "/"
      ? parseUrl(url)?.pathname === "/"
      : fits(url.replace(/[?=]/.test(pattern) ? /#.*/ : /[?#].*/, ""), pattern),
  );
