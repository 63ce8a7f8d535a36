import { execSync } from "node:child_process";
import { injectedScripts } from "../../extension/injected-scripts.ts";
import { buildClassicScript } from "./classic-script.ts";
import { buildReport } from "./report.ts";

export async function buildExtension(browser: "chrome" | "firefox"): Promise<void> {
  // In a process of its own, because crxjs prints its progress at any log level. A failure still shows it all.
  execSync(`npx vite build --mode ${browser}`, { stdio: "pipe" });
  await buildReport(`dist/${browser}/report.js`);
  for (const { source, file } of Object.values(injectedScripts))
    await buildClassicScript(source, `dist/${browser}/${file}`);
}
