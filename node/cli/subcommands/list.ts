import type { Subcommand } from "../subcommand.ts";
import { check } from "./check.ts";

/** In the order that the help shows them. */
export const subcommands: Subcommand[] = [check];
