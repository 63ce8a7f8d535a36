/** Such as `v2`, `latest`, `de` or `pt-BR`. A route has `:id` for a version that is only numbers. */
const VERSION_OR_LANGUAGE = /^(v\d[\w.]*|:id|latest|stable|next|[a-z]{2}([-_][A-Za-z]{2,4})?)$/;

/** The route without a version or a language in its first two segments, as long as a page's own path follows. */
const originalOf = (route: string): string =>
  route
    .split("/")
    .filter((segment, at, all) => at > 2 || at === all.length - 1 || !VERSION_OR_LANGUAGE.test(segment))
    .join("/");

/** Knows which routes are another version or language of one that came before. */
export class Copies {
  readonly #first = new Map<string, string>();
  readonly #originals = new Map<string, string>();

  add(route: string): void {
    const original = this.#originalOf(route);
    if (!this.#first.has(original)) this.#first.set(original, route);
  }

  has(route: string): boolean {
    return (this.#first.get(this.#originalOf(route)) ?? route) !== route;
  }

  #originalOf(route: string): string {
    const original = this.#originals.get(route) ?? originalOf(route);
    this.#originals.set(route, original);
    return original;
  }
}
