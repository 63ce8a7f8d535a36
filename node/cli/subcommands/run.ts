import { diagnoseFile } from "../../../session/diagnoses/diagnose-file.ts";
import { Model } from "../../../session/model/model.ts";
import { plural } from "../../../session/plain-text.ts";
import { DEFAULT_TIMEOUT_MS } from "../../../session/replay/player.ts";
import { countFindings } from "../../../session/reports/reported.ts";
import { loadJourney } from "../../journey/load-journey.ts";
import { playJourney, type JourneySettings } from "../../journey/play-journey.ts";
import { adviseFlag, askUser, parsePlaying, playingOptions, withPlayingTab } from "../playing.ts";
import { canPrompt } from "../prompt.ts";
import { createReporter, describeFinding, findingOptions } from "../report-findings.ts";
import { defineSubcommand } from "../subcommand.ts";
import { note, print } from "../terminal.ts";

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
  async run(path, options) {
    const progress = options.json ? note : print;
    const settings: JourneySettings = {
      ...parsePlaying(options),
      headings: !options["no-headings"],
      advise: adviseFlag,
      ask: canPrompt() ? askUser : undefined,
      onStep: ({ description, passed }) => progress(`${passed ? "✓" : "✗"} ${description}`),
    };
    const reporter = await createReporter(options);
    const journey = await loadJourney(path);
    const { steps, failure, file } = await withPlayingTab(options, async (tab) => ({
      ...(await playJourney(tab, journey, settings)),
      file: await tab.file(true),
    }));

    const model = new Model(file.events);
    const findings = reporter.select(diagnoseFile(file, model)).map((finding) => ({ file: path, ...finding }));
    const { lines: account = [], ...failed } = failure ?? {};
    if (failure) progress("", ...account);
    const verdict = failure ? `The journey failed at step ${steps}.` : `The journey's ${plural(steps, "step")} passed.`;
    const code = await reporter.report(findings, {
      lines: [
        "",
        ...findings.flatMap((finding) => describeFinding(finding, model)),
        `${verdict} ${countFindings(findings)}.`,
      ],
      fields: { steps, ...(failure && { failure: failed }) },
      notes: account.slice(0, 2),
    });
    return failure ? 1 : code;
  },
});
