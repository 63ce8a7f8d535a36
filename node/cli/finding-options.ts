import { configOption } from "./config-flags.ts";

/** The options of every subcommand that reports findings. */
export const findingOptions = {
  config: configOption,
  json: { description: 'Print { "findings": [...] }' },
  ignore: { value: "RULE", multiple: true, description: "Leave out a rule. Repeat it, or separate with commas" },
  "fail-on": { value: "SEVERITY", description: "Exit 1 from this severity up: info, warning (default) or error" },
  baseline: { value: "FILE", description: "Fail only on findings that this earlier output of --json lacks" },
  sarif: { value: "FILE", description: "Also write the findings as SARIF" },
  markdown: { value: "FILE", description: "Also write the findings as Markdown" },
} as const;
