import type { Subcommand } from "../subcommand.ts";
import { auditCommand } from "./audit.ts";
import { check } from "./check.ts";
import { exportCommand } from "./export.ts";
import { mcpCommand } from "./mcp.ts";
import { open } from "./open.ts";
import { record } from "./record.ts";
import { replay } from "./replay.ts";
import { run } from "./run.ts";
import { shrinkCommand } from "./shrink.ts";
import { statusCommand } from "./status.ts";
import { verifyCommand } from "./verify.ts";
import { view } from "./view.ts";

/** In the order that the help shows them. */
export const subcommands: Subcommand[] = [
  auditCommand,
  verifyCommand,
  open,
  record,
  view,
  check,
  shrinkCommand,
  replay,
  run,
  exportCommand,
  statusCommand,
  mcpCommand,
];
