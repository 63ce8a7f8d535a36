import { readSourceResponse, type SourceFile } from "../../session/stacks/scripts.ts";
import { originOf } from "../../session/urls.ts";

/** Vite loads each new version of a module with a later `t`, and then serves that version for every one. */
const versionOf = (url: string): number => Number(/[?&]t=(\d+)/.exec(url)?.[1] ?? 0);
const fileOf = (url: string): string => url.replace(/\?.*/, "");

/** Asks only origins that the page has loaded from. Another origin than its own has to allow that by CORS. */
export async function loadSource(url: string, ask = fetch): Promise<SourceFile | undefined> {
  const loaded = [
    ...performance.getEntriesByType("resource").map(({ name }) => name),
    ...Array.from(document.scripts, ({ src }) => src),
  ];
  if (![location.href, ...loaded].some((other) => originOf(other) === originOf(url))) return undefined;
  // It can be asked for long after a navigation, when the code behind it is gone.
  if (loaded.some((other) => fileOf(other) === fileOf(url) && versionOf(other) > versionOf(url))) return undefined;
  return readSourceResponse(await ask(url, { redirect: "error", cache: "no-cache" }));
}
