import { pageOf, parseUrl, pathOf } from "../urls.ts";
import type { CommandResult } from "./commands.ts";

/** What to say of an action that ended at `url`. The first of `endsAt` is what it asked for. */
export function judgeLanding(endsAt: string[], url: string): CommandResult {
  if (endsAt.length === 0 || endsAt[0] === url) return { ok: true };
  const origin = parseUrl(url)?.origin;
  const fits = endsAt.some((wanted) => parseUrl(wanted)?.origin === origin && pageOf(wanted) === pageOf(url));
  const where = origin === parseUrl(endsAt[0])?.origin ? pathOf(url) : url;
  return fits
    ? { ok: true, message: `The app went on to ${where}.` }
    : { ok: false, message: `The app redirected it to ${where}.` };
}
