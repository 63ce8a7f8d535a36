import { isWebUrl, parseUrl } from "../urls.ts";
import { mapStrings } from "./map-strings.ts";
import type { ReplayPlan } from "./step.ts";

const LOOPBACK = ["localhost", "127.0.0.1"];

/** Takes `localhost:3000` as well as a whole URL. Throws for anything that is not http or https. */
export function parseWebUrl(text: string): URL {
  const bare = /^(?![a-z][\w+.-]*:(?!\d))[\w[]/i.test(text);
  const url = parseUrl(bare ? `http://${text}` : text);
  if (!url || !isWebUrl(url.href)) throw new Error(`"${text}" is not an http or https URL.`);
  return url;
}

export const escapeRegExp = (text: string): string => text.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&");

/** The plan for the same app on another origin, which is also changed where a URL's query holds it. */
export function rebasePlan(plan: ReplayPlan, baseUrl: string): ReplayPlan {
  const [from, to] = [new URL(plan.origin), parseWebUrl(baseUrl)];
  if (from.origin === to.origin) return plan;
  const moves = new Map([[from.origin, to.origin]]);
  // A dev server answers to both names, and an app may use the other one as a second site.
  for (const host of from.port && to.port && from.hostname === to.hostname ? LOOPBACK : []) {
    moves.set(`${from.protocol}//${host}:${from.port}`, `${to.protocol}//${host}:${to.port}`);
  }
  for (const [old, fresh] of Array.from(moves)) moves.set(encodeURIComponent(old), encodeURIComponent(fresh));
  const pattern = new RegExp(`(?:${Array.from(moves.keys(), escapeRegExp).join("|")})(?![\\w.:-]|%3A)`, "g");
  return mapStrings(plan, (text) => text.replace(pattern, (old) => moves.get(old) ?? old));
}
