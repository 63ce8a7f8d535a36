import { exportFormats } from "../../../output/formats.ts";
import { describeRedactions } from "../../../session/file/write.ts";
import { redactSession } from "../../../session/redaction/redact-session.ts";
import { reportScript } from "../../package-files.ts";
import { readSessionFile, writeOutput } from "../../session-files.ts";
import { defineSubcommand } from "../subcommand.ts";
import { note, print } from "../../terminal.ts";

const names = exportFormats.map(({ name }) => name);

export const exportCommand = defineSubcommand({
  name: "export",
  argument: "FILE",
  summary: "Turn a session into a Playwright test, a journey, a Chrome Recorder flow or an HTML report",
  options: {
    format: { short: "f", value: "FORMAT", description: `One of ${names.join(", ")}` },
    output: { short: "o", value: "OUT", description: "Where to write it (default: standard output)" },
    "base-url": {
      value: "URL",
      description: "Write a test, a journey or a flow for this origin, not the recorded one",
    },
    "no-redact": { description: "Keep the secrets that the file still has" },
    pictures: { description: "Keep the pictures that the file has. They are not redacted" },
    "no-headings": { description: "Write a test or a journey that asserts URLs and entries, but not headings" },
  },
  examples: [
    "export bug.navscope.json --format playwright --output tests/bug.spec.ts",
    "export bug.navscope.json --format journey --output bug.journey.tsx",
    "export bug.navscope.json --format html --output bug.html",
  ],
  async run(path, options) {
    const format = exportFormats.find(({ name }) => name === options.format);
    if (!format) {
      const problem = options.format === undefined ? "export needs --format" : `There is no format "${options.format}"`;
      throw new Error(`${problem}. Use one of ${names.join(", ")}.`);
    }
    const { file: read } = await readSessionFile(path);
    const { pictures: _, ...withoutPictures } = read;
    const chosen = options.pictures ? read : withoutPictures;
    const file = options["no-redact"] ? chosen : redactSession(chosen);
    const parts = await format.write(file, {
      baseUrl: options["base-url"],
      headings: !options["no-headings"],
      reportScript,
    });
    if (options.output === undefined || options.output === "-") {
      for (const part of parts) process.stdout.write(part);
      note(describeRedactions(file));
    } else {
      await writeOutput(options.output, parts);
      print(`Wrote ${options.output}. ${describeRedactions(file)}`);
    }
    return 0;
  },
});
