import { pageKind } from "../../../session/routes.ts";
import { parseUrl } from "../../../session/urls.ts";
import { newRoute, type PageState, type Route } from "./page-state.ts";

/** A value that is a number or an id picks a record or a page of a list, and not another kind of page. */
const valueKind = (value: string): string => pageKind(`/${value.replace(/^\/+/, "").replace(/[?#].*/, "")}`);

const parametersOf = (url: string): URLSearchParams =>
  new URLSearchParams(/#!?\/[^?]*(\?.*)/.exec(url)?.[1] ?? parseUrl(url)?.search);

/** The routes that have been seen. */
export class SiteMap {
  readonly routes = new Map<string, Route>();
  /** As `coverage.pages` has them, by path alone. */
  readonly pages = new Set<string>();
  /** By kind of page, the query parameters that select another page. */
  readonly selecting: Map<string, string[]>;
  readonly #names = new Map<string, string>();

  constructor(selecting?: [string, string[]][]) {
    this.selecting = new Map(selecting);
  }

  nameOf(url: string): string {
    const known = this.#names.get(url);
    if (known !== undefined) return known;
    const page = pageKind(url);
    const parameters = parametersOf(url);
    const query = (this.selecting.get(page) ?? []).flatMap((name) => {
      const value = parameters.get(name);
      return value ? `${name}=${valueKind(value).slice(value.startsWith("/") ? 0 : 1)}` : [];
    });
    const name = query.length > 0 ? `${page}?${query.join("&")}` : page;
    this.#names.set(url, name);
    return name;
  }

  see(url: string): Route {
    const name = this.nameOf(url);
    const route = this.routes.get(name) ?? newRoute(name);
    const page = name.includes("#") ? this.routes.get(name.replace(/#.*/, "")) : undefined;
    if (page !== this.routes.values().next().value) route.page = page;
    this.routes.set(name, route);
    this.pages.add(pageKind(url));
    return route;
  }

  /** Takes in a click that has led to a page with another title or heading. If one parameter did that, it selects pages. */
  learn(from: PageState, url: string): void {
    const page = pageKind(url);
    const [before, after] = [parametersOf(from.url), parametersOf(url)];
    const differs = (name: string): boolean => valueKind(before.get(name) ?? "") !== valueKind(after.get(name) ?? "");
    const [name, another] = Array.from(new Set(after.keys())).filter(differs);
    const known = this.selecting.get(page) ?? [];
    if (page !== pageKind(from.url) || !name || another || known.includes(name)) return;
    if (valueKind(after.get(name) ?? "") === "/:id") return;
    this.selecting.set(page, [...known, name]);
    this.#names.clear();
    const renamed = this.nameOf(from.url);
    if (this.routes.has(renamed)) return;
    this.routes.delete(from.route.name);
    this.routes.set((from.route.name = renamed), from.route);
  }
}
