import type { PageState, Route } from "../site/page-state.ts";
import type { Reached } from "../probes/probe.ts";
import type { Task } from "./task.ts";

/** Where a task's actions have led, which is on this route. */
export function stateReached({ place: from, probe, menu, key }: Task, reached: Reached, route: Route): PageState {
  const { url, actions, loaded, entries, written } = reached;
  const { device } = from;
  if (probe.kind === "open") return { ...from, url, route };
  const opener = menu ? (from.opener ?? key) : undefined;
  // What a menu opens is there on any page, and the worker may have been on another.
  if (menu && entries === 0 && !loaded && from.url !== url && !written)
    return { ...from, from, actions, menu, opener, by: "within", depth: from.depth + 1 };
  const isSameRoute = route === from.route;
  if (isSameRoute && !loaded) {
    const depth = from.depth + (probe.kind === "use" && probe.control.sends !== undefined ? 0.5 : 1);
    return { url, route, device, from, actions, menu, opener, by: "within", hops: from.hops, depth };
  }
  const [hops, depth] = isSameRoute ? [from.hops, from.depth + 1] : [from.hops + 1, 0];
  return { url, route, device, from, actions, menu, by: loaded ? "load" : "script", hops, depth };
}
