import type { Need } from "../../session/replay/needs.ts";
import { parseWebUrl } from "../../session/replay/rebase.ts";
import type { Permissions } from "../tab/replay-in-tab.ts";
import type { Tab } from "../tab/tab.ts";
import { interruption } from "../interruption.ts";
import { withRecordedTab } from "../tab/open-browser.ts";
import { parseAssignments, parseWholeNumber } from "../option-values.ts";
import { prompt } from "./prompt.ts";
import type { Values } from "./subcommand.ts";

/** The options of the subcommands that play steps. Each words `--base-url`, `--no-headings` and `--timeout` itself. */
export const playingOptions = {
  headed: { description: "Show the browser" },
  "storage-state": {
    value: "FILE",
    description: "Start with these cookies and this storage, as Playwright saves them",
  },
  set: { value: "NAME=VALUE", multiple: true, description: "A redacted or unrecorded value that a step needs" },
  "allow-post": { description: "Submit forms that POST" },
  "allow-origin": { value: "URL", multiple: true, description: "Let the steps leave the app for this origin" },
} as const;

type PlayingValues = Values<typeof playingOptions> & {
  "base-url"?: string;
  timeout?: string;
  "ignore-https-errors"?: boolean;
};

/** Throws for a value that cannot be used. */
export const parsePlaying = (options: PlayingValues): Permissions & { baseUrl?: string; timeout?: number } => ({
  baseUrl: options["base-url"] && parseWebUrl(options["base-url"]).href,
  values: parseAssignments("set", options.set),
  allowPost: options["allow-post"],
  allowOrigins: options["allow-origin"]?.map((url) => parseWebUrl(url).origin),
  timeout: parseWholeNumber("timeout", options.timeout, 3_600_000),
});

export function adviseFlag(need: Need | { kind: "base" }): string {
  if (need.kind === "base") return "pass --base-url URL";
  if (need.kind === "value")
    return `pass --set ${/^[\w.-]+$/.test(need.name) ? need.name : JSON.stringify(need.name)}=VALUE`;
  return need.kind === "post" ? "pass --allow-post" : `pass --allow-origin ${need.origin}`;
}

export async function askUser(need: Need, question: string): Promise<string | boolean | undefined> {
  if (need.kind === "value") return prompt(`${question} Value: `, true);
  return /^y/i.test((await prompt(`${question} Go on? [y/N] `, false)) ?? "");
}

/** Runs `play` in a browser of its own, whose page closes on Ctrl+C. */
export function withPlayingTab<Result>(options: PlayingValues, play: (tab: Tab) => Promise<Result>): Promise<Result> {
  const { headed = false, "storage-state": storageState, "ignore-https-errors": ignoreHTTPSErrors } = options;
  return withRecordedTab({ headed, storageState, ignoreHTTPSErrors }, (tab) => {
    void interruption().then(() => tab.page.close());
    // Steps do not say what the user answered, but they go on.
    tab.page.on("dialog", (dialog) => void dialog.accept().catch(() => {}));
    return play(tab);
  });
}
