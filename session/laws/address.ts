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

/** An entry's URL, loaded again, shows that page: after a reload as it was just before, and otherwise as it arrived. */
export function judgeAddress(visit: Visit, visits: Visits): Judgement | undefined {
  const load = loadBehind(visit);
  const reloaded = load?.arrival?.type === "reload" && load.arrival.cause.kind !== "script" ? load.previous : undefined;
  const earlier = reloaded ?? writtenVisitBehind(visit, visits);
  const expected = reloaded ? reloaded.left : earlier?.first;
  return earlier && expected && visit.view && judge({ law: "address", earlier, expected, visit, actual: visit.view });
}
