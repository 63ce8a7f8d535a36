import type { Core } from "./model.ts";
import type { Settings, WindowGlobal } from "./page.ts";
import { fillMissingParts } from "./partial/fill-missing-parts.ts";
import { installInSimulation, isSimulated } from "./simulated/install-in-simulation.ts";
import { installInWindow } from "./window/install-in-window.ts";

export function installAnywhere(window: WindowGlobal, settings: Settings, core?: Core): void {
  if (isSimulated(window)) installInSimulation(window, settings, core);
  else if (!installInWindow(window, settings, core)) fillMissingParts(window);
}
