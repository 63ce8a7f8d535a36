import type { RuleEvent } from "./rule.ts";

/**
 * Whether the page, not the user, can have begun this navigation. The polyfill cannot see `location.href = …`, so a
 * page load that it did not announce counts too if it has a referrer, which one from the address bar lacks.
 */
export function isScripted({ event, navigation }: RuleEvent): boolean {
  if (!navigation) return false;
  if (navigation.cause.kind === "script") return true;
  const unannounced = event.type === "document" && event.api === "polyfill" && !navigation.navigate;
  return unannounced && event.loadType === "navigate" && event.referrer !== undefined && navigation.from !== undefined;
}
