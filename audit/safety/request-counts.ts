import { pageKind } from "../../session/routes.ts";
import { originOf } from "../../session/urls.ts";
import { methodOf, type OutgoingRequest } from "./request.ts";

const KEPT_ROUTES = 200;

/** `route` has its origin if that is not the audited one. */
export interface RequestCount {
  method: string;
  route: string;
  count: number;
}

/** Counts requests by method and route. */
export class RequestCounts {
  readonly #origin: string;
  readonly #counts = new Map<string, RequestCount>();

  constructor(origin: string) {
    this.#origin = origin;
  }

  add(request: OutgoingRequest): void {
    const [method, { url }] = [methodOf(request), request];
    const origin = originOf(url) === this.#origin ? "" : originOf(url);
    const own = `${origin}${pageKind(url.replace(/#.*/, ""))}`;
    const route = this.#counts.size < KEPT_ROUTES || this.#counts.has(`${method} ${own}`) ? own : `${origin}/*`;
    const counted = this.#counts.get(`${method} ${route}`) ?? { method, route, count: 0 };
    this.#counts.set(`${method} ${route}`, counted);
    counted.count++;
  }

  /** Most frequent first. */
  list(): RequestCount[] {
    return Array.from(this.#counts.values(), (counted) => ({ ...counted })).sort((a, b) => b.count - a.count);
  }
}
