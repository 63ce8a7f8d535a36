import { listed } from "../../session/rules/support/wording.ts";
import type { SessionEvent, View } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { pageKind } from "../../session/routes.ts";
import { originOf, parseUrl } from "../../session/urls.ts";
import { isReport } from "../safety/request.ts";
import type { AuditTab } from "../walk/host.ts";
import type { AuditAction } from "../../drive/step.ts";
import { isLoginPage, type SeenRoutes } from "./login-wall.ts";
import { LOGIN_ADVICE, type Stop } from "./stop.ts";

const NAMED = 3;

/** Follows all of an audit's tabs for pages and data that turn out to need a login. */
export class LoginWatch implements SeenRoutes {
  readonly login = new Set<string>();
  readonly open = new Set<string>();
  readonly #origin: string;
  readonly #began = Date.now();
  /** The routes of data that was given, and of pages and data that were not. */
  readonly #given = new Set<string>();
  readonly #denied = { pages: new Set<string>(), data: new Set<string>() };
  /** The first that was denied after it had been given, and when anything first was. */
  #lost: string | undefined;
  #deniedAt: number | undefined;

  constructor(origin: string) {
    this.#origin = origin;
  }

  /** The same tab. What an action has led to is known when the next one begins. */
  follow(tab: AuditTab): AuditTab {
    let [url, asked, from] = ["", "", ""];
    let view: View | undefined;
    const conclude = (): void =>
      void (view && this.#arrive(pageKind(from) === pageKind(url) && from !== "" ? "" : asked, url, view));
    const stop = tab.subscribe((events) => {
      for (const event of events) {
        if (event.type === "request") this.#hearData(event);
        if (event.frame !== TOP_FRAME) continue;
        if (event.type === "document") from = "";
        if (event.type === "view") view = event.busy ? undefined : event;
        const now = "entries" in event ? event.url : event.type === "currententrychange" ? event.entry.url : undefined;
        if (now && now !== url) [url, view] = [now, undefined];
      }
    });
    const destinationOf = (action: AuditAction): string | undefined =>
      "url" in action ? action.url : action.kind === "click" ? parseUrl(action.element.href, url)?.href : undefined;
    const end = <Result>(then: () => Result): Result => (conclude(), stop(), then());
    const { renew } = tab;
    return {
      ...tab,
      attempt(frame, action) {
        conclude();
        asked = (frame === TOP_FRAME && destinationOf(action)) || "";
        // A link that fails can leave the tab on the login page that it was on.
        from = action.kind === "click" ? url : "";
        view = undefined;
        return tab.attempt(frame, action);
      },
      renew: renew && (() => end(renew).then((next) => this.follow(next))),
      close: () => end(() => tab.close()),
    };
  }

  /** Whether several kinds of data were asked for, and none was given. */
  get isAllDataDenied(): boolean {
    return this.#denied.data.size > 1 && this.#given.size === 0;
  }

  /** `signedIn`: the audit began with something that may be a login. */
  describe(signedIn: boolean): Stop | undefined {
    const { pages, data } = this.#denied;
    const seconds = Math.round(((this.#deniedAt ?? 0) - this.#began) / 1000);
    const denied = signedIn || this.isAllDataDenied ? [...pages, ...data] : [...pages];
    const named = listed([
      ...denied.slice(0, NAMED),
      ...(denied.length > NAMED ? [`${denied.length - NAMED} more`] : []),
    ]);
    const renew = "Give the audit a login that lasts, and name what signs out with --exclude.";
    if (this.#lost) {
      const cause = `The login ran out after ${seconds} s: ${this.#lost} had been open, and then asked for one. What was left behind it was not audited.`;
      return { kind: "login", cause, advice: renew };
    }
    if (denied.length < (signedIn ? 1 : 2)) return undefined;
    return signedIn
      ? {
          kind: "login",
          cause: `The login may have run out: from ${seconds} s on, ${named} asked for one.`,
          advice: renew,
        }
      : { kind: "login", cause: `Not audited, since these pages need a login: ${named}.`, advice: LOGIN_ADVICE };
  }

  #deny(kind: "pages" | "data", route: string, wasGiven: boolean): void {
    this.#denied[kind].add(route);
    if (kind === "pages") this.login.add(route);
    this.#deniedAt ??= Date.now();
    if (wasGiven) this.#lost ??= route;
  }

  #hearData({ url, status = 0, script }: Extract<SessionEvent, { type: "request" }>): void {
    if (script || isReport(url, this.#origin)) return;
    const route = pageKind(url);
    if (status >= 200 && status < 300) this.#given.add(route);
    else if (status === 401) this.#deny("data", route, this.#given.has(route));
  }

  #arrive(asked: string, url: string, view: View): void {
    const [route, wanted] = [pageKind(url), originOf(asked) === this.#origin ? pageKind(asked) : undefined];
    const asks = isLoginPage(view) || view.status === 401;
    const wasOpen = wanted !== undefined && this.open.has(wanted) && !this.login.has(wanted);
    if (asks && wanted && (wanted !== route || wasOpen || view.status === 401)) this.#deny("pages", wanted, wasOpen);
    if (asks) this.login.add(route);
    else if ((view.status ?? 200) < 400 && view.lines.length > 0 && !view.login) this.open.add(route);
  }
}
