import { diagnoseFile } from "../../../session/findings/diagnose-file.ts";
import { Model } from "../../../session/model/model.ts";
import { plural } from "../../../session/plain-text.ts";
import { DEFAULT_TIMEOUT_MS } from "../../../drive/replay/player.ts";
import { countFindings } from "../../../output/reports/reported.ts";
import { loadJourney } from "../../journey/load-journey.ts";
import { playJourney, type JourneyOutcome, type JourneySettings } from "../../journey/play-journey.ts";
import { hostingJourney } from "../journey-process.ts";
import { adviseFlag, askUser, parsePlaying, playingOptions, withPlayingTab } from "../playing.ts";
import { canPrompt } from "../prompt.ts";
import { createConfiguredReporter, describeFinding } from "../../report-findings.ts";
import { findingOptions } from "../finding-options.ts";
import { defineSubcommand } from "../subcommand.ts";
import { note, print } from "../../terminal.ts";

function describeVerdict({ steps, failure, stopped }: JourneyOutcome): string {
  if (failure) return `The journey failed at step ${steps}.`;
  const count = plural(steps, "step");
  return stopped ? `The journey was stopped after ${count}.` : `The journey's ${count} passed.`;
}

export const run = defineSubcommand({
  name: "run",
  argument: "FILE",
  summary: "Play a journey and name its history bugs. It runs the file as code, which replay never does",
  options: {
    "base-url": { value: "URL", description: "Where the app is, if not at the journey's first URL" },
    ...playingOptions,
    "no-headings": { description: "Leave out the headings that the journey expects" },
    timeout: {
      value: "MS",
      description: `How long to wait for an element, or for what is expected (default: ${DEFAULT_TIMEOUT_MS})`,
    },
    ...findingOptions,
  },
  examples: [
    "run shop.journey.tsx --base-url http://localhost:5173",
    "run login.journey.tsx --allow-post --set password=opensesame --json",
  ],
  run: (path, options) =>
    hostingJourney(async () => {
      const progress = options.json ? note : print;
      const settings: JourneySettings = {
        ...parsePlaying(options),
        headings: !options["no-headings"],
        advise: adviseFlag,
        ask: canPrompt() ? askUser : undefined,
        onStep: ({ description, passed }) => progress(`${passed ? "✓" : "✗"} ${description}`),
      };
      const reporter = await createConfiguredReporter(options);
      const journey = await loadJourney(path);
      const { steps, failure, stopped, file } = await withPlayingTab(options, async (tab) => ({
        ...(await playJourney(tab, journey, settings)),
        file: await tab.file(true),
      }));

      const model = new Model(file.events);
      const findings = reporter.select(diagnoseFile(file, model)).map((finding) => ({ file: path, ...finding }));
      const { lines: account = [], ...failed } = failure ?? {};
      if (failure) progress("", ...account);
      const lines = [
        "",
        ...findings.flatMap((finding) => describeFinding(finding, model)),
        `${describeVerdict({ steps, failure, stopped })} ${countFindings(findings)}.`,
      ];
      const conclusion = await reporter.publish(findings, {}, account.slice(0, 2));
      const code = reporter.print(findings, conclusion, lines, { steps, stopped, ...(failure && { failure: failed }) });
      return code === 0 && (failure || stopped) ? 1 : code;
    }),
});
