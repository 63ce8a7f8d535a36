import { needsResubmission } from "../events/load-error.ts";
import type { NavigationKind } from "../events/parts.ts";
import type { EventOf } from "../events/schema.ts";
import { settle } from "./navigations.ts";
import type { Frame, Navigation } from "../history.ts";

/** How a document was reached. `activation` is silent about other origins, and about frames without the API. */
export function loadKind(event: EventOf<"document" | "pageshow">): NavigationKind {
  if (event.type === "pageshow") return "traverse";
  if (event.activation) return event.activation.navigationType;
  return event.loadType === "back_forward" ? "traverse" : event.loadType === "reload" ? "reload" : "push";
}

/** Whether a pending navigation can be the one that loaded a document. */
export function explainsLoad(navigation: Navigation, kind: NavigationKind): boolean {
  const adds = (type: string): boolean => type === "push" || type === "replace";
  return navigation.crossDocument && (navigation.type === kind || (adds(navigation.type) && adds(kind)));
}

/** How the browser came to its error page, where no navigate event said. */
export const failedKind = ({ url, reason }: EventOf<"loaderror">, frame: Frame | undefined): NavigationKind =>
  frame?.url === url ? "reload" : needsResubmission(reason) ? "traverse" : "push";

export function failLoad(navigation: Navigation, { reason, time }: EventOf<"loaderror">): Navigation {
  navigation.crossDocument = true;
  navigation.error = { name: "Page load failed", message: reason };
  settle(navigation, "error", time);
  return navigation;
}
