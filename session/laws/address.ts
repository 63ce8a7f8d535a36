import type { Visit } from "../views/visit.ts";
import type { Visits } from "../views/visits.ts";
import { judge, type Judgement } from "./judge.ts";

/** The visit that a fresh load began, through the redirects that its page then made. */
function loadBehind(visit: Visit | undefined): Visit | undefined {
  const { arrival, by, previous } = visit ?? {};
  if (!arrival || arrival.type === "traverse") return undefined;
  if (arrival.cause.kind === "script" && arrival.parent === previous?.arrival && arrival.type !== "reload")
    return loadBehind(previous);
  return by === "load" && (arrival.type === "reload" || ["browser", "navscope"].includes(arrival.cause.kind))
    ? visit
    : undefined;
}

/** For a fresh load, the visit at which a script had written that URL. Only such a URL can never have been loaded. */
export function writtenVisitBehind(visit: Visit, visits: Visits): Visit | undefined {
  const load = loadBehind(visit);
  if (!load) return undefined;
  const asked = load.arrival?.type === "reload" ? load.previous?.url : (load.arrival?.redirectedFrom[0] ?? load.url);
  const earlier = load.url === asked ? load.earlier : visits.byUrl.get(asked ?? "");
  return earlier?.by === "script" ? earlier : undefined;
}

/** An entry's URL, loaded again, shows that page: as it arrived, since nobody expects a load to keep what came after. */
export function judgeAddress(visit: Visit, visits: Visits): Judgement | undefined {
  const earlier = writtenVisitBehind(visit, visits);
  if (!earlier?.first || !visit.view) return undefined;
  return judge({ law: "address", earlier, expected: earlier.first, visit, actual: visit.view });
}
