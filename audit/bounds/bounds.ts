import { escapeRegExp } from "../../session/replay/rebase.ts";

/** What an audit may do. */
export interface Bounds {
  origin: string;
  allowPost: boolean;
  /** Names, parts of URLs and CSS selectors. */
  exclude: string[];
}

/** `*` stands for anything. */
export const fits = (text: string, pattern: string): boolean =>
  new RegExp(pattern.split("*").map(escapeRegExp).join(".*"), "i").test(text);

export const isExcludedUrl = (url: string, { exclude }: Bounds): boolean =>
  exclude.some((pattern) => /[/?]/.test(pattern) && fits(url, pattern));
