import { parseWebUrl, rebasePlan } from "../replay/rebase.ts";
import { isWebUrl, originOf, parseUrl } from "../urls.ts";

export interface Addresses {
  /** The origin of the app. */
  origin: string;
  /** Gives the whole URL for one in the journey. Throws for one that is not http or https. */
  resolve(url: string): string;
}

/**
 * A journey that opens with a whole URL says where the app was, and a base URL moves that as it moves a recording.
 * An origin that the user has allowed, such as that of a login service, is not the app's. Undefined if neither says.
 */
export function findAddresses(
  opening: string | undefined,
  baseUrl: string | undefined,
  otherOrigins: readonly string[] = [],
): Addresses | undefined {
  const written = isWebUrl(opening) ? originOf(opening) : undefined;
  const given = baseUrl ?? written;
  if (given === undefined) return undefined;
  const base = parseWebUrl(given);
  const from = written === undefined || otherOrigins.map(originOf).includes(written) ? base.origin : written;
  return {
    origin: base.origin,
    resolve(url) {
      const [moved] = rebasePlan({ origin: from, steps: [], frames: [], notes: [url] }, base.href).notes;
      const whole = parseUrl(moved, base.href)?.href;
      if (whole === undefined || !isWebUrl(whole)) throw new Error(`"${url}" is not an http or https URL.`);
      return whole;
    },
  };
}
