import { dirname } from "node:path";
import { parseWebUrl } from "../../../session/replay/rebase.ts";
import { builtFile } from "../../package-files.ts";
import { defineSubcommand } from "../subcommand.ts";

export const open = defineSubcommand({
  name: "open",
  argument: "URL",
  summary: "Open a browser with the extension loaded and the Navigation panel showing",
  options: {
    browser: { value: "NAME", description: "chromium (default) or firefox" },
    screenshot: { value: "FILE", description: "With no display, where the picture goes (default: navscope-panel.png)" },
  },
  examples: ["open http://localhost:3000", "open localhost:5173 --browser firefox"],
  async run(address, { browser: named = "chromium", screenshot }) {
    const url = parseWebUrl(address).href;
    const browser = named === "chrome" ? "chromium" : named;
    if (browser !== "chromium" && browser !== "firefox") {
      throw new Error(`--browser must be chromium or firefox, not "${browser}".`);
    }
    const dist = dirname(builtFile(browser === "firefox" ? "firefox" : "chrome"));
    const { openWithPanel } = await import("../../open/open.ts");
    await openWithPanel(url, { browser, dist, screenshot });
    return 0;
  },
});
