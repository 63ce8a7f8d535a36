import type { Subcommand } from "../subcommand.ts";

/** In the order that the help shows them. */
export const subcommands: Subcommand[] = [];
