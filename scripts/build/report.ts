import { buildClassicScript } from "./classic-script.ts";

/** The panel as the script of an HTML report. Each extension carries a copy, to export reports with. */
export const buildReport = (output = "dist/report.js"): Promise<void> =>
  buildClassicScript("panel/report/main.ts", output);
