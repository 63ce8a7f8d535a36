import type { RouteCoverage } from "../../audit/coverage.ts";
import { plural } from "../../session/plain-text.ts";
import { text } from "./html.ts";

/** Of a larger site, the routes with findings and as many others are drawn. */
const DRAWN = 600;

export interface MapContent {
  routes: readonly RouteCoverage[];
  pictures: ReadonlyMap<string, string>;
  /** The links to a route's findings, as HTML. */
  linksOf(route: string): string[];
}

export const MAP_STYLE = `
.map { display: flex; flex-wrap: wrap; gap: 12px; padding: 0; list-style: none; align-items: start; }
.map > li { border: 1px solid var(--line); border-radius: 6px; padding: 6px 10px 10px; }
.map h3 { font-size: 13px; margin: 0 0 4px; }
.map ul { display: flex; flex-wrap: wrap; gap: 10px; padding: 0; margin: 0; list-style: none; }
.route { width: 168px; font-size: 12px; line-height: 1.35; }
.route img, .route .unpictured { width: 168px; height: 95px; object-fit: cover; object-position: top; box-sizing: border-box; }
.route .unpictured { display: block; background: #8881; border-radius: 4px; }
.route.found img { outline: 2px solid var(--error); } .route b, .route a, .route small { display: block; }
.route progress { display: block; width: 100%; height: 5px; margin: 3px 0; accent-color: var(--info); }`;

const segmentsOf = (route: string): string[] => route.split(/(?=\/|\?)/);

/** The branch of the site that each route is on: its first segment, after those that most of the site shares. */
function branchesOf(routes: readonly RouteCoverage[], depth = 1): Map<string, RouteCoverage[]> {
  const branches = new Map<string, RouteCoverage[]>();
  for (const one of routes) {
    const name = segmentsOf(one.route).slice(0, depth).join("");
    branches.set(name, [...(branches.get(name) ?? []), one]);
  }
  const isTrunk = (own: RouteCoverage[]): boolean =>
    own.length > 12 && own.some(({ route }) => segmentsOf(route).length > depth + 1);
  return new Map(
    Array.from(branches).flatMap(([name, own]) => (isTrunk(own) ? [...branchesOf(own, depth + 1)] : [[name, own]])),
  );
}

function cardOf({ route, tried, untried, findings }: RouteCoverage, { pictures, linksOf }: MapContent): string {
  const picture = pictures.get(route);
  const all = tried + untried;
  const share = all === 0 ? "Nothing of its own to try" : `${tried} of ${plural(all, "control")} tried`;
  return `<li class="route${findings > 0 ? " found" : ""}">${picture ? `<img alt="" loading="lazy" src="${text(picture)}">` : pictures.size > 0 ? '<span class="unpictured"></span>' : ""}
<progress aria-hidden="true" max="${all || 1}" value="${all === 0 ? 1 : tried}"></progress><b>${text(route)}</b><small>${share}</small>${linksOf(route).join("")}`;
}

/** The site as its branches, each with a card for each route. */
export function drawRouteMap(content: MapContent): string {
  const { routes } = content;
  const drawn = routes.filter(({ findings }, at) => at < DRAWN || findings > 0);
  const branches = Array.from(branchesOf(drawn), ([name, own]) => {
    return `<li><h3>${text(name)}</h3><ul>${own.map((one) => cardOf(one, content)).join("\n")}</ul>`;
  });
  const more =
    routes.length > drawn.length
      ? `<p>${plural(routes.length - drawn.length, "more route")} in the JSON output.</p>`
      : "";
  return `<ul class="map">${branches.join("\n")}</ul>${more}`;
}
