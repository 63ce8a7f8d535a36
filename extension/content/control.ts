import { runCommand } from "../../runtime/control/run-command.ts";
import type { ControlSlot } from "./control-slot.ts";

(window as ControlSlot).navscopeControl?.(runCommand);
