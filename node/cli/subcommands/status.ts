import { describeStatus } from "../../../session/status.ts";
import { connectTo, RunningTab } from "../../agent/running-tab.ts";
import { print } from "../../terminal.ts";
import { defineSubcommand } from "../subcommand.ts";

export const statusCommand = defineSubcommand({
  name: "status",
  argument: "",
  summary: "Show the history of a tab in a running browser",
  options: {
    cdp: { value: "PORT", description: "The browser's remote debugging port, or its URL" },
    tab: { value: "TEXT", description: "A part of the tab's URL (default: the latest tab)" },
  },
  examples: ["status --cdp 9222", "status --cdp 9222 --tab /orders"],
  async run(_, { cdp, tab }) {
    if (cdp === undefined) throw new Error("status needs --cdp PORT. See `navscope status --help`.");
    const browser = await connectTo(cdp);
    try {
      print(...describeStatus(await (await RunningTab.find(browser, tab)).session()).split("\n"));
      return 0;
    } finally {
      // It only disconnects.
      await browser.close();
    }
  },
});
