import type { Subcommand } from "./subcommand.ts";

function table(rows: [string, string][]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
}

const examples = (lines: string[]): string[] => ["", "Examples:", ...lines.map((line) => `  navscope ${line}`)];

export function overallHelp(subcommands: Subcommand[]): string[] {
  return [
    "See what a page does to browser history, find the bugs in it, and replay it.",
    "",
    "Usage: navscope COMMAND [options]",
    "",
    "Commands:",
    ...table(subcommands.map(({ name, argument, summary }) => [`${name} ${argument}`, summary])),
    "",
    "Options:",
    ...table([
      ["-h, --help", "Show this, or after a command its options"],
      ["-v, --version", "Show the version"],
    ]),
    ...examples(subcommands.flatMap((subcommand) => subcommand.examples.slice(0, 1))),
    "",
    "Exit codes: 0 fine, 1 findings or a divergence, 2 bad usage, an unreadable file or no verdict.",
  ];
}

export function subcommandHelp(subcommand: Subcommand): string[] {
  const rows = Object.entries(subcommand.options).map(([name, { short, value, description }]): [string, string] => [
    `${short ? `-${short},` : "   "} --${name}${value ? ` ${value}` : ""}`,
    description,
  ]);
  return [
    `${subcommand.summary}.`,
    "",
    ["Usage: navscope", subcommand.name, subcommand.argument, "[options]"].filter(Boolean).join(" "),
    "",
    "Options:",
    ...table([...rows, ["-h, --help", "Show this"]]),
    ...examples(subcommand.examples),
  ];
}
