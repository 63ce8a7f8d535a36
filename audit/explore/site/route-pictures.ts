import { PICTURES } from "../../../session/limits.ts";
import { withoutSecrets } from "../../../session/redaction/without-secrets.ts";
import type { Walk } from "../../walk/walk.ts";
import type { SiteMap } from "./site-map.ts";

/** One small picture of each route, for the report's map. */
export class RoutePictures {
  readonly #siteMap: SiteMap;
  /** By URL, since a route can get another name later. */
  readonly #pictures = new Map<string, string | undefined>();
  readonly #routes = new Set<string>();

  constructor(siteMap: SiteMap) {
    this.#siteMap = siteMap;
  }

  get byRoute(): Map<string, string> {
    const taken = Array.from(this.#pictures).filter((pair): pair is [string, string] => pair[1] !== undefined);
    return new Map(taken.map(([url, picture]) => [withoutSecrets(this.#siteMap.nameOf(url)), picture]));
  }

  async take(walk: Walk): Promise<void> {
    const { url } = walk;
    const route = this.#siteMap.nameOf(url);
    if (this.#routes.has(route) || this.#routes.size >= PICTURES) return;
    this.#routes.add(route);
    this.#pictures.set(url, await walk.picture());
  }
}
