export function parseUrl(url: string | null | undefined, base?: string): URL | undefined {
  try {
    return url == null ? undefined : new URL(url, base);
  } catch {
    return undefined;
  }
}

export const originOf = (url: string | null | undefined): string | undefined => parseUrl(url)?.origin;

export const isWebUrl = (url: string | null | undefined): boolean => /^https?:$/.test(parseUrl(url)?.protocol ?? "");

/** `/path?query#fragment` of a web URL; any other URL whole. */
export function pathOf(url: string | null | undefined): string {
  const parsed = parseUrl(url);
  if (!parsed) return url ?? "(hidden URL)";
  return /^(https?|file):$/.test(parsed.protocol) ? parsed.pathname + parsed.search + parsed.hash : parsed.href;
}

/** The path, or the route of a hash router. */
export const pageOf = (url: string | null | undefined): string =>
  `${parseUrl(url)?.pathname.replace(/\/$/, "")}${/#!?\/[^?]+/.exec(url ?? "")?.[0] ?? ""}`;

/** The parameters of a URL's query, and of a hash router's. */
export function parametersOf(url: string | null | undefined): [name: string, value: string][] {
  const { search = "", hash = "" } = parseUrl(url) ?? {};
  const inHash = hash.includes("=") ? hash.slice(Math.max(1, hash.indexOf("?"))) : "";
  return [...new URLSearchParams(search), ...new URLSearchParams(inHash)];
}
