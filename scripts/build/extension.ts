import { build } from "vite";
import { injectedScripts } from "../../extension/injected-scripts.ts";
import { buildClassicScript } from "./classic-script.ts";
import { buildReport } from "./report.ts";

export async function buildExtension(browser: "chrome" | "firefox"): Promise<void> {
  await build({ mode: browser });
  await buildReport(`dist/${browser}/report.js`);
  for (const { source, file } of Object.values(injectedScripts))
    await buildClassicScript(source, `dist/${browser}/${file}`);
}
