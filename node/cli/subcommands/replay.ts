import { plural } from "../../../session/plain-text.ts";
import { describeNeed, describeStep } from "../../../session/replay/describe.ts";
import type { Need } from "../../../session/replay/needs.ts";
import { planReplay } from "../../../session/replay/plan-replay.ts";
import { DEFAULT_TIMEOUT_MS, type Player } from "../../../session/replay/player.ts";
import { parseWebUrl, rebasePlan } from "../../../session/replay/rebase.ts";
import { describeDivergence } from "../../../session/replay/side-by-side.ts";
import { readSessionFile } from "../../session-files.ts";
import { checkPermissions, replayInTab, type TabReplay } from "../../tab/replay-in-tab.ts";
import { interruption } from "../interruption.ts";
import { withRecordedTab } from "../open-browser.ts";
import { parseAssignments, parseWholeNumber } from "../option-values.ts";
import { canPrompt, prompt } from "../prompt.ts";
import { defineSubcommand } from "../subcommand.ts";
import { print } from "../terminal.ts";

function advise(need: Need): string {
  if (need.kind === "value")
    return `pass --set ${/^[\w.-]+$/.test(need.name) ? need.name : JSON.stringify(need.name)}=VALUE`;
  return need.kind === "post" ? "pass --allow-post" : `pass --allow-origin ${need.origin}`;
}

async function askUser(need: Need, step: number, origin: string): Promise<string | boolean | undefined> {
  const question = `Step ${step + 1} ${describeNeed(need, origin)}.`;
  if (need.kind === "value") return prompt(`${question} Value: `, true);
  return /^y/i.test((await prompt(`${question} Go on? [y/N] `, false)) ?? "");
}

/** Prints each step once it is done. */
function progressPrinter(): (player: Player) => void {
  let printed = 0;
  return ({ plan, position, notes, divergence }) => {
    const width = String(plan.steps.length).length;
    for (; printed < position + (divergence?.step === position ? 1 : 0); printed++) {
      const [step, note] = [plan.steps[printed], notes.get(printed)];
      if (!step) return;
      print(
        `${printed === position ? "✗" : "✓"} ${String(printed + 1).padStart(width)} ${describeStep(step, plan.origin)}`,
      );
      if (note) print(`${" ".repeat(width + 3)}${note}`);
    }
  };
}

export const replay = defineSubcommand({
  name: "replay",
  argument: "FILE",
  summary: "Repeat a session in Chromium, and stop where the app behaves differently",
  options: {
    "base-url": { value: "URL", description: "Where the app is now, if not on the recorded origin" },
    headed: { description: "Show the browser" },
    "storage-state": {
      value: "FILE",
      description: "Start with these cookies and this storage, as Playwright saves them",
    },
    set: { value: "NAME=VALUE", multiple: true, description: "A redacted or unrecorded value that a step needs" },
    "allow-post": { description: "Submit forms that POST" },
    "allow-origin": { value: "URL", multiple: true, description: "Let the replay leave the app for this origin" },
    "no-headings": { description: "Compare only URLs and entries, and not the page's heading" },
    timeout: {
      value: "MS",
      description: `How much longer than recorded a step may take (default: ${DEFAULT_TIMEOUT_MS})`,
    },
  },
  examples: [
    "replay bug.navscope.json --base-url http://localhost:5173",
    "replay login.navscope.json --headed --allow-post --set password=opensesame",
  ],
  async run(path, options) {
    const baseUrl = options["base-url"] && parseWebUrl(options["base-url"]).href;
    const settings: TabReplay = {
      values: parseAssignments("set", options.set),
      allowPost: options["allow-post"],
      allowOrigins: options["allow-origin"]?.map((url) => parseWebUrl(url).origin),
      timeout: parseWholeNumber("timeout", options.timeout, 3_600_000),
      advise,
      onChange: progressPrinter(),
    };
    const { file, model } = await readSessionFile(path);
    const recorded = planReplay(model, { headings: !options["no-headings"] });
    const plan = baseUrl ? rebasePlan(recorded, baseUrl) : recorded;
    settings.redactions = file.redactions;
    if (canPrompt()) settings.ask = (need, step) => askUser(need, step, plan.origin);
    else checkPermissions(plan, settings);

    const browser = { headed: Boolean(options.headed), storageState: options["storage-state"] };
    const { divergence, notes } = await withRecordedTab(browser, (tab) => {
      void interruption().then(() => tab.page.close());
      // The recording does not say what the user answered, but it shows that they went on.
      tab.page.on("dialog", (dialog) => void dialog.accept().catch(() => {}));
      print(`Replaying ${plural(plan.steps.length, "step")} on ${plan.origin}`, ...plan.notes);
      return replayInTab(tab, plan, settings);
    });
    const fallbacks = notes.size > 0 ? `, with a fallback in ${plural(notes.size, "step")}` : "";
    print(
      "",
      ...(divergence ? describeDivergence(divergence, plan) : [`The replay matches the recording${fallbacks}.`]),
    );
    return divergence ? 1 : 0;
  },
});
