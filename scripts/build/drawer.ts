import { basename, resolve } from "node:path";
import type { BuildOptions } from "vite";
import { takeUnrecorded } from "../../runtime/instrumented/unrecorded.ts";
import { buildClassicScript } from "./classic-script.ts";

const inject = Object.keys(takeUnrecorded()).map((name) => [name, [resolve("drawer/unrecorded.ts"), name]]);
const UNRECORDED: BuildOptions = { rolldownOptions: { transform: { inject: Object.fromEntries(inject) } } };

/** The drawer as `navscope/instrumented` loads it. */
export async function buildDrawerModule(format: "es" | "cjs", output: string): Promise<void> {
  const lib = { entry: "drawer/drawer.ts", formats: [format], fileName: () => basename(output) };
  await buildClassicScript(lib.entry, output, { ...UNRECORDED, lib });
}

/** Once for the classic instrumented script, and once as a module, with the script that `navscope/vite` serves. */
export async function buildDrawer(): Promise<void> {
  await buildClassicScript("drawer/classic.ts", "dist/drawer.js", UNRECORDED);
  await buildDrawerModule("es", "dist/drawer.module.js");
  const rolldownOptions = { external: ["#drawer"] };
  await buildClassicScript("runtime/instrumented/dev-server.ts", "dist/dev-server.js", { rolldownOptions });
}
