import { withoutSecrets } from "../../../session/redaction/without-secrets.ts";
import type { RouteCoverage } from "../../coverage.ts";
import type { PageState } from "./page-state.ts";
import type { SiteMap } from "./site-map.ts";

/** Each route's counts, with those of earlier runs. `blamed` has the route of each finding. */
export function countRoutes(
  siteMap: SiteMap,
  untried: readonly { place: PageState }[],
  blamed: readonly string[],
  earlier: readonly RouteCoverage[] = [],
): RouteCoverage[] {
  const left = new Map<string, number>();
  for (const { place } of untried) left.set(place.route.name, (left.get(place.route.name) ?? 0) + 1);
  const counts = new Map(earlier.map(({ route, tried, untried }) => [route, { tried, untried }]));
  for (const { name, tried } of siteMap.routes.values()) {
    const route = withoutSecrets(name);
    counts.set(route, { tried: tried + (counts.get(route)?.tried ?? 0), untried: left.get(name) ?? 0 });
  }
  const routes = Array.from(counts, ([route, own]) => ({
    route,
    ...own,
    findings: blamed.filter((name) => name === route).length,
  }));
  return routes.sort((a, b) => (a.route < b.route ? -1 : 1));
}
