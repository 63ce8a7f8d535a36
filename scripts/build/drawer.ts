import { basename } from "node:path";
import { buildClassicScript } from "./classic-script.ts";

/** The drawer as `navscope/instrumented` loads it. */
export async function buildDrawerModule(format: "es" | "cjs", output: string): Promise<void> {
  const lib = { entry: "drawer/drawer.ts", formats: [format], fileName: () => basename(output) };
  await buildClassicScript(lib.entry, output, { lib });
}

/** Once for the classic instrumented script, and once as a module. */
export async function buildDrawer(): Promise<void> {
  await buildClassicScript("drawer/classic.ts", "dist/drawer.js");
  await buildDrawerModule("es", "dist/drawer.module.js");
}
