import { OMITTED, PLACEHOLDERS } from "../redaction/placeholder.ts";

/** UUIDs, long hexadecimal ids and timestamps, which are new on every run. */
const VOLATILE = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|\b[\da-f]{16,}\b|\b1\d{9}(?:\d{3})?\b/gi;
const OPEN = new RegExp(`${PLACEHOLDERS.source}|${OMITTED.replace(/[[\]]/g, "\\$&")}|${VOLATILE.source}`, "gi");

/** The fixed parts of a recorded URL. Between them stand secrets, ids and times, which may be anything. */
export const fixedParts = (url: string): string[] => url.split(OPEN);

/** Credentials are never part of what a page shows as its URL. */
export const withoutCredentials = (url: string): string => url.replace(/^(\w+:\/\/)[^/?#]*@/, "$1");

export function matchesUrl(recorded: string, actual: string): boolean {
  if (recorded === actual) return true;
  const [first = "", ...rest] = fixedParts(withoutCredentials(recorded));
  const url = withoutCredentials(actual);
  if (rest.length === 0 || !url.startsWith(first)) return first === url;
  let at = first.length;
  return rest.every((part, index) => {
    const found = index === rest.length - 1 ? url.length - part.length : url.indexOf(part, at);
    // An open part stays within its parameter.
    const fits = found >= at && url.startsWith(part, found) && !/[&#?]/.test(url.slice(at, found));
    at = found + part.length;
    return fits;
  });
}
