import type { Aim, CommandResult } from "../../session/actions/commands.ts";
import { judgeLanding } from "../../session/actions/landing.ts";
import { pageOf, pathOf } from "../../session/urls.ts";
import type { Announcement } from "./actor.ts";
import type { PageWatch } from "./page-watch.ts";

const REST = { quiet: 60, timers: 2000, patience: 10_000 };
/** When to give up on a page that has not changed, and shows no sign of work. A module that is on its way shows none. */
export const NO_SIGN_MS = 4000;

export const BLOCKED: CommandResult = { ok: false, blocked: true, message: "The app blocked it." };

/** What is known of an action once its own navigation has ended. */
export interface Attempt extends Aim {
  watch: PageWatch;
  /** Where the frame was before. */
  from: { key: string; url: string };
  /** The entry that a traversal was going to. */
  key?: string;
  /** Set if Navscope wrote the entry itself, and told the app with a `popstate`. */
  announcement?: Announcement;
  /** The app has pushed an entry since. */
  appPushed: boolean;
}

function judgePlace({ from, key, endsAt = [], watch, appPushed }: Attempt): CommandResult {
  const { href } = location;
  const current = navigation.currentEntry?.key;
  const aimsElsewhere = key === undefined ? endsAt.length > 0 && !endsAt.includes(from.url) : key !== from.key;
  // A blocker returns to the entry that was left, or writes that entry's URL over the one that was reached.
  const held = current === from.key || (!appPushed && !watch.changed && endsAt[0] !== href);
  return aimsElsewhere && href === from.url && held ? BLOCKED : judgeLanding(endsAt, href);
}

/** Waits for the app to answer an action, and says what it did. `reload`: only a reload would make it render. */
export async function judgeAttempt(attempt: Attempt): Promise<CommandResult | "reload"> {
  const { watch, from, routed, announcement } = attempt;
  const left = new URL(from.url);
  const stayed = (): boolean => left.pathname === location.pathname && left.search === location.search;
  const { rendering, sameNumber } = announcement ?? {};
  if (!stayed() && rendering?.by === "popstate-or-reload" && !watch.hasReacted()) return "reload";
  if (!stayed() && rendering?.by === "link" && sameNumber) return "reload";

  let rested = await watch.rest(REST);
  // A router that numbers its entries may ignore the same number twice.
  if (!stayed() && !routed && sameNumber && !watch.changed) return "reload";

  const missing = (): boolean => Boolean(routed) && !watch.changed && pageOf(from.url) !== pageOf(location.href);
  if (missing()) {
    await watch.until(() => !missing(), NO_SIGN_MS);
    rested = await watch.rest(REST);
  }
  const result = judgePlace(attempt);
  if (result.blocked && announcement?.pushed)
    return { ...result, message: `${result.message} The entry that was pushed for it stays ahead.` };
  if (!result.ok) return result;
  if (missing())
    return {
      ok: false,
      unrendered: true,
      message: `The app did not render it: the URL is ${pathOf(location.href)}, but the page has not changed.`,
    };
  return rested ? result : { ...result, message: `${result.message ?? ""} The page is still loading.`.trim() };
}
