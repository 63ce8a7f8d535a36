import { plural } from "../../../session/plain-text.ts";
import { describeNeed, describeStep } from "../../../session/replay/describe.ts";
import { planReplay } from "../../../session/replay/plan-replay.ts";
import { DEFAULT_TIMEOUT_MS, type Player } from "../../../drive/replay/player.ts";
import { rebasePlan } from "../../../session/replay/rebase.ts";
import { describeDivergence } from "../../../drive/replay/side-by-side.ts";
import { readSessionFile } from "../../session-files.ts";
import { checkPermissions, replayInTab, type TabReplay } from "../../tab/replay-in-tab.ts";
import { adviseFlag, askUser, parsePlaying, playingOptions, withPlayingTab } from "../playing.ts";
import { canPrompt } from "../prompt.ts";
import { defineSubcommand } from "../subcommand.ts";
import { print } from "../../terminal.ts";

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
    ...playingOptions,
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
    const { baseUrl, ...given } = parsePlaying(options);
    const settings: TabReplay = { ...given, advise: adviseFlag, onChange: progressPrinter() };
    const { file, model } = await readSessionFile(path);
    const recorded = planReplay(model, { headings: !options["no-headings"] });
    const plan = baseUrl ? rebasePlan(recorded, baseUrl) : recorded;
    settings.redactions = file.redactions;
    if (canPrompt())
      settings.ask = (need, step) => askUser(need, `Step ${step + 1} ${describeNeed(need, plan.origin)}.`);
    else checkPermissions(plan, settings);

    const { divergence, notes } = await withPlayingTab(options, (tab) => {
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
