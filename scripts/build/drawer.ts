import { buildClassicScript } from "./classic-script.ts";

/** Once for the classic instrumented script, and once as a module for `navscope/instrumented`. */
export async function buildDrawer(): Promise<void> {
  await buildClassicScript("drawer/classic.ts", "dist/drawer.js");
  const lib = { entry: "drawer/drawer.ts", formats: ["es" as const], fileName: () => "drawer.module.js" };
  await buildClassicScript(lib.entry, "dist/drawer.module.js", { lib });
}
