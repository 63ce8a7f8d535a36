import { describeRedactions, serializeSession, sessionName } from "../../../session/file/write.ts";
import { plural } from "../../../session/plain-text.ts";
import { parseWebUrl } from "../../../session/replay/rebase.ts";
import { checkWritable, writeOutput } from "../../session-files.ts";
import { interruption } from "../../interruption.ts";
import { hasDisplay } from "../../display.ts";
import { withRecordedTab } from "../../tab/open-browser.ts";
import { parseWholeNumber } from "../../option-values.ts";
import { defineSubcommand } from "../subcommand.ts";
import { note, print } from "../../terminal.ts";

export const record = defineSubcommand({
  name: "record",
  argument: "URL",
  summary: "Record a session in a browser window, until it is closed or Ctrl+C",
  options: {
    output: { short: "o", value: "FILE", description: "Where to save it (default: SITE-TIME.navscope.json)" },
    "no-redact": { description: "Keep tokens and other secrets in the file" },
    pictures: { description: "Put small pictures of the page in the file. They are not redacted" },
    "storage-state": {
      value: "FILE",
      description: "Start with these cookies and this storage, as Playwright saves them",
    },
    duration: { value: "SECONDS", description: "Stop by itself this long after the page has loaded" },
    headless: { description: "Show no window (the default where there is no display)" },
    "debugging-port": { value: "PORT", description: "Let another program drive the browser over CDP, on loopback" },
  },
  examples: [
    "record http://localhost:3000 --output bug.navscope.json",
    "record localhost:3000/login --headless --duration 5",
  ],
  async run(address, options) {
    const url = parseWebUrl(address).href;
    const seconds = parseWholeNumber("duration", options.duration, 2_000_000);
    const debuggingPort = parseWholeNumber("debugging-port", options["debugging-port"], 65_535);
    const headed = !options.headless && hasDisplay();
    // Now, and not after the user has spent ten minutes on a recording.
    await checkWritable(options.output ?? "session.navscope.json");

    const browser = { headed, storageState: options["storage-state"], debuggingPort, pictures: options.pictures };
    await withRecordedTab(browser, async (tab) => {
      const interrupted = interruption();
      // With no listener, Playwright would dismiss the dialogs that the user should answer.
      if (headed) tab.page.on("dialog", () => {});
      await tab.page.goto(url, { waitUntil: "commit" }).catch((error: Error) => {
        throw new Error(`Could not open ${url}: ${/net::\w+/.exec(error.message)?.[0] ?? error.message}`);
      });
      note(
        `Recording ${url}${headed ? ". Close the window or press" : " with no window. Press"} Ctrl+C to stop and save.`,
      );
      const ends: Promise<unknown>[] = [interrupted, tab.closed];
      if (seconds !== undefined) {
        const loaded = tab.page.waitForLoadState().catch(() => {});
        ends.push(loaded.then(() => new Promise((resolve) => setTimeout(resolve, seconds * 1000).unref())));
      }
      await Promise.race(ends);

      const file = await tab.file(!options["no-redact"]);
      const { events, navigations } = tab.log.model;
      const output = options.output ?? `${sessionName(events)}.navscope.json`;
      await writeOutput(output, serializeSession(file));
      print(`Saved ${plural(navigations.length, "navigation")} to ${output}. ${describeRedactions(file)}`);
    });
    return 0;
  },
});
