import { basename, dirname } from "node:path";
import { build, type BuildOptions } from "vite";

/** Bundles `entry` into one minified script that declares no globals. */
export async function buildClassicScript(entry: string, output: string, options: BuildOptions = {}): Promise<void> {
  await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    build: {
      target: "es2022",
      outDir: dirname(output),
      emptyOutDir: false,
      lib: { entry, formats: ["iife"], name: "unused", fileName: () => basename(output) },
      ...options,
    },
  });
}
