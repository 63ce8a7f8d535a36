import { helperSources } from "#test-helpers";
import { SECRET_HELPER } from "../playwright-actions.ts";

/** By name, the functions that a finding's test may call, so that it needs nothing of Navscope's. */
const HELPERS: Record<string, string> = { ...helperSources, secret: SECRET_HELPER };

const NAVIGATION = `declare const navigation: EventTarget & {
  entries(): { key: string; url: string | null }[];
  currentEntry: { index: number } | null;
  transition: object | null;
};`;

/** What has to stand before and after a test's code. */
export function supportFor(code: string, importsHelpers = false): { imports: string; helpers: string[] } {
  const used = Object.keys(HELPERS).filter((name) => new RegExp(`(?<![\\w.])${name}\\(`).test(code));
  const imported = importsHelpers ? used.filter((name) => name in helperSources) : [];
  const helpers = used.flatMap((name) => (imported.includes(name) ? [] : (HELPERS[name] ?? [])));
  const all = [code, ...helpers].join("\n");
  const types = ["Frame", "Locator", "Page"].filter((type) => new RegExp(`[:|] ${type}\\b`).test(all));
  const imports = [
    `import { ${["expect", "test", ...types.map((type) => `type ${type}`)].join(", ")} } from "@playwright/test";`,
    ...(imported.length > 0 ? [`import { ${imported.sort().join(", ")} } from "navscope/playwright";`] : []),
  ];
  return { imports: imports.join("\n"), helpers: /\bnavigation[.,]\w/.test(all) ? [...helpers, NAVIGATION] : helpers };
}
