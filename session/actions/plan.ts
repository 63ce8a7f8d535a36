import type { Navigation } from "../model/types.ts";
import type { Command, Via } from "./commands.ts";

/** A command with what the user should know about it, or the reason that there is none. */
export type Plan = { frame: string; command: Command; caveat?: string } | { impossible: string };

export const viaOf = (navigation: Navigation): Via =>
  navigation.intercepted || navigation.crossDocument || navigation.cause.call === "navigation.navigate"
    ? "navigation"
    : "history";
