import type { Entry, Navigation } from "../history.ts";
import type { Rendering } from "../routers/router.ts";
import { appStateIn, routerBehind } from "../routers/state.ts";
import type { Command, Via } from "./commands.ts";

/** A command with what the user should know about it, or the reason that there is none. */
export type Plan = { frame: string; command: Command; caveat?: string } | { impossible: string };

export const viaOf = (navigation: Navigation): Via =>
  navigation.intercepted || navigation.crossDocument || navigation.cause.call === "navigation.navigate"
    ? "navigation"
    : "history";

/** How the navigation's router is made to render an entry. */
export function renderingOf(navigation: Navigation, entry: Entry | undefined): Rendering | undefined {
  const { rendering } = routerBehind(navigation) ?? {};
  return rendering?.by === "link" ? { ...rendering, stateful: appStateIn(entry?.historyState) !== null } : rendering;
}
