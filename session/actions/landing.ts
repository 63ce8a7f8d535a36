import { plainLine } from "../plain-text.ts";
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
    : { ok: false, redirected: true, message: `The app redirected it to ${where}.` };
}

/** For a program that asked for a traversal. One that was made has not failed, whatever the app then did. */
export function remarkOrThrow({ ok, redirected, unrendered, message = "" }: CommandResult): string | undefined {
  if (!ok && !redirected && !unrendered) throw new Error(plainLine(message));
  return ok ? undefined : plainLine(message);
}
