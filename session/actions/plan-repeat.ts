import type { Navigation } from "../history.ts";
import { indexIn, routerBehind } from "../routers/state.ts";
import { isWebUrl, parseUrl } from "../urls.ts";
import { asPlainObject, type Value } from "../values/value.ts";
import type { Command, Repeat } from "./commands.ts";
import { renderingOf, viaOf, type Plan } from "./plan.ts";

const COUNTER = /idx|index|position|history|navigation|serial/i;

/** Routers number their entries to tell Back from Forward. A repeat has to carry on from the present number. */
function countersOf(navigation: Navigation): string[][] {
  const { from, to, type } = navigation;
  const router = routerBehind(navigation);
  const index = router && indexIn(router, to?.historyState);
  const [before, after] = [asPlainObject(from?.historyState), asPlainObject(to?.historyState)];
  const counted = Object.keys(after ?? {}).filter((key) => {
    const number = before?.[key];
    return COUNTER.test(key) && typeof number === "number" && after?.[key] === number + (type === "push" ? 1 : 0);
  });
  return [...(index ? [index.path] : []), ...counted.map((key) => [key])];
}

function infoOf(navigation: Navigation): Value | undefined {
  const info = navigation.navigate?.info;
  const key = routerBehind(navigation)?.infoKey;
  return key !== undefined && key in (asPlainObject(info) ?? {}) ? undefined : info;
}

function repeatOf(navigation: Navigation): Extract<Command, { kind: "replay" }>["again"] | string {
  const { type, to, navigate, cause } = navigation;
  if (type === "reload") return { kind: "reload" };
  if (type === "update") return to ? { kind: "editState", state: to.state } : "It failed before its state was stored.";
  if (type === "traverse") {
    const key = to?.key ?? navigate?.destination.key;
    return key ? { kind: "goTo", key } : "The entry that it was going to is not known.";
  }

  // The app's handler or the server will make the redirect again.
  const url = navigation.redirectedFrom[0] ?? navigation.url;
  if (!isWebUrl(url) && parseUrl(url)?.protocol !== "file:") return "Only http, https and file URLs are replayed.";
  const omitted = navigate?.formData?.find((field) => field.omitted);
  if (omitted) return `Its form field “${omitted.name}” was not recorded, so the POST cannot be made again.`;
  const repeat: Repeat = {
    type,
    via: viaOf(navigation),
    place: { url, state: navigate?.destination.state, historyState: to?.historyState },
    info: infoOf(navigation),
    link: cause.element?.href === url ? cause.element : undefined,
    post: navigate?.formData,
    counters: countersOf(navigation),
    rendering: renderingOf(navigation, to),
  };
  return repeat;
}

/** How to replay one navigation. In the tab that it was recorded in, a reload or a state update returns to its entry. */
export function planRepeat(navigation: Navigation, sameTab = false): Plan {
  const again = repeatOf(navigation);
  if (typeof again === "string") return { impossible: again };
  const { frame, id, type, to, url, endedAt } = navigation;
  const endsAt =
    "place" in again ? [again.place.url, url, endedAt ?? url] : type === "traverse" ? [url, endedAt ?? url] : undefined;
  const on = sameTab && (type === "reload" || type === "update") ? { on: to?.key } : {};
  return { frame, command: { kind: "replay", navigation: id, again, endsAt, ...on } };
}
