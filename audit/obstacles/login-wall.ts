import type { View } from "../../session/events/schema.ts";
import { pageKind } from "../../session/routes.ts";
import { originOf, pageOf, parseUrl } from "../../session/urls.ts";
import { nameUrl } from "../safety/request.ts";
import { showsAtMost, type FirstPage } from "./first-page.ts";
import { LOGIN_ADVICE, type Stop } from "./stop.ts";

/** A login's own page has some words beside its form, and a few links: to sign up, to reset, to other providers. */
const MOST = { characters: 700, controls: 14, lines: 20 };
/** So many other pages make a site, wherever their links stand. */
const ROUTES_OF_A_SITE = 5;

/** A form for credentials, and not a page that has one beside its content. */
export const isLoginPage = ({ login, lines }: View): boolean =>
  login === true && lines.join("").length <= MOST.characters;

export const showsOnlyLogin = (page: FirstPage): boolean =>
  page.view !== undefined && isLoginPage(page.view) && showsAtMost(page, MOST.controls, MOST.lines);

/** As `/login?next=/orders` does. */
function remembersStart({ asked, url }: FirstPage): boolean {
  const query = new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]);
  const isStart = (value: string): boolean =>
    /^(\/|https?:)/.test(value) && pageOf(parseUrl(value, asked)?.href) === pageOf(asked);
  return Array.from(query.values()).some(isStart);
}

/** The start sent the tab to another page, which asks who the user is. */
export function findLoginWall(page: FirstPage): Stop | undefined {
  const { asked, url, origin, view } = page;
  if (pageOf(url) === pageOf(asked)) return undefined;
  // A page for single sign-on has only a way to another origin.
  const asks = view?.login || (page.usable.length < page.controls.length && showsAtMost(page, 2, 4));
  if (!showsOnlyLogin(page) && !(asks && remembersStart(page))) return undefined;
  return {
    kind: "login",
    cause: `${nameUrl(asked, origin)} led to a login at ${nameUrl(url, origin)}.`,
    advice: LOGIN_ADVICE,
  };
}

export interface SeenRoutes {
  /** Those that showed a login or led to one, and those that showed anything else. */
  login: ReadonlySet<string>;
  open: ReadonlySet<string>;
}

/**
 * For a start that shows a login at its own URL, once the rest has been explored. A site's menu stands before the form,
 * and a login's own links, such as that to its terms, after it.
 */
export function judgeLoginInPlace(page: FirstPage, { login, open }: SeenRoutes): Stop | undefined {
  const { url, origin, controls } = page;
  const routesOf = (some: typeof controls): string[] =>
    some.flatMap(({ kind, leadsTo }) =>
      kind === "link" && leadsTo && originOf(leadsTo) === origin ? pageKind(leadsTo) : [],
    );
  const form = controls.findIndex(({ kind }) => kind === "text");
  const hasMenu = routesOf(controls.slice(0, Math.max(0, form))).some((route) => !login.has(route));
  const linked = routesOf(controls).filter((route) => route !== pageKind(url));
  const gotPast = Array.from(open).some((route) => !linked.includes(route));
  if (hasMenu || gotPast || open.size >= ROUTES_OF_A_SITE) return undefined;
  return {
    kind: "login",
    cause: `${nameUrl(url, origin)} shows only a login, and nothing behind it was reached.`,
    advice: LOGIN_ADVICE,
  };
}
