import { crx, type ManifestV3Export } from "@crxjs/vite-plugin";
import { defineConfig } from "vite";
import source from "./manifest.json" with { type: "json" };
import project from "./package.json" with { type: "json" };

function manifestFor(browser: "chrome" | "firefox"): ManifestV3Export {
  const { browser_specific_settings, minimum_chrome_version, background, ...shared } = source;
  const own =
    browser === "chrome"
      ? { background, minimum_chrome_version }
      : { background: { scripts: [background.service_worker] }, browser_specific_settings };
  return { ...shared, ...own, version: project.version } as ManifestV3Export;
}

/** Builds the extension: `--mode chrome` or `--mode firefox`. */
export default defineConfig(({ mode }) => {
  const browser = mode === "firefox" ? "firefox" : "chrome";
  return {
    logLevel: "warn",
    publicDir: false,
    plugins: [
      crx({
        manifest: manifestFor(browser),
        browser,
        // The default async loader would run after the page's first inline script.
        contentScripts: { standaloneFiles: source.content_scripts.flatMap(({ js }) => js) },
      }),
    ],
    build: {
      target: "es2022",
      outDir: `dist/${browser}`,
      modulePreload: false,
      license: { fileName: "THIRD-PARTY-NOTICES.md" },
      rolldownOptions: { input: { panel: "extension/devtools/panel.html" } },
    },
  };
});
