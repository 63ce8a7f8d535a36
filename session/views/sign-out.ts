import type { SessionEvent } from "../events/schema.ts";
import { pageOf } from "../urls.ts";
import { shows } from "./compare.ts";
import type { SignOut, Visit } from "./visit.ts";
import { SIGN_OUT } from "./words.ts";

/** A sign-out that the control, or the path that it leads to, names as one. */
export function namedSignOut(event: SessionEvent, { changes }: Visit): SignOut | undefined {
  const { time } = event;
  const path = (url: string): string => url.replace(/^\w+:\/\/[^/]*|[?#].*/g, "");
  if (event.type === "click") {
    const { name, href } = event.element;
    // An article can be about signing out, and a menu item does it.
    const isNamed = SIGN_OUT.test(name ?? "") && (name ?? "").split(" ").length <= 3;
    const leadsThere = SIGN_OUT.test(
      path(href ?? "")
        .replace(/\/$/, "")
        .split("/")
        .at(-1) ?? "",
    );
    return isNamed || leadsThere ? { time, name, sure: false } : undefined;
  }
  const url = event.type === "submit" ? event.action : event.type === "request" ? event.url : "";
  return SIGN_OUT.test(path(url)) ? { time, name: changes.at(-1)?.element.name, sure: false } : undefined;
}

/**
 * A sign-out by what it does, for a visit that has just shown its page: a control that followed the user from page to
 * page is gone once it is pressed, and they are at a login form or at the start.
 */
export function seenSignOut(visit: Visit): SignOut | undefined {
  const { first, url, recent, signOut } = visit;
  let from = visit.previous;
  while (from && !from.used && from.previous && from.leftBy?.cause.kind === "script") from = from.previous;
  const { element, before } = from?.changes.at(-1) ?? {};
  const name = element?.name;
  if (!from || !first || !before || !name || before.login || from.leftBy?.type === "traverse" || shows(first, name))
    return undefined;
  const time = from.end ?? visit.start;
  if (signOut && signOut.time > before.time) return { ...signOut, name, sure: true };
  const wrote = visit.wroteAt > before.time;
  const followed = recent.some(
    (other) => pageOf(other.url) !== pageOf(from.url) && other.left && shows(other.left, name),
  );
  const signedIn = recent.some(({ left, used }) => left?.login && used);
  if (first.login && (followed || signedIn) && (wrote || element.role === "button")) return { time, name, sure: true };
  return followed && pageOf(url) === "" && (wrote || element.role !== "link") ? { time, name, sure: false } : undefined;
}
