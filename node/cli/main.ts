#!/usr/bin/env node
import { logError } from "../../drive/debug.ts";
import { Redactor } from "../../output/redactor.ts";
import { startDebugLog } from "../debug-log.ts";
import { packageVersion } from "../package-version.ts";
import { overallHelp, subcommandHelp } from "./help.ts";
import { parseArguments } from "./parse-arguments.ts";
import { subcommands } from "./subcommands/list.ts";
import { note, print } from "../terminal.ts";

const asksForHelp = (argument: string): boolean => argument === "--help" || argument === "-h";

async function run([first, ...rest]: string[]): Promise<number> {
  if (first === "--version" || first === "-v") {
    print(packageVersion());
    return 0;
  }
  const help = first === "help" || asksForHelp(first ?? "");
  const subcommand = subcommands.find(({ name }) => name === (help ? rest[0] : first));
  if (help || (subcommand && rest.some(asksForHelp))) {
    print(...(subcommand ? subcommandHelp(subcommand) : overallHelp(subcommands)));
    return 0;
  }
  if (!subcommand) {
    const problem = first === undefined ? "A command is needed" : `There is no command "${first}"`;
    throw new Error(`${problem}. Use one of ${subcommands.map(({ name }) => name).join(", ")}, or --help.`);
  }
  const { positional, more, values } = parseArguments(subcommand, rest);
  return subcommand.run(positional, values, more);
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

startDebugLog();
try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  logError(error);
  // Playwright follows its message with a log of its calls.
  const [message = ""] = (error instanceof Error ? error.message : String(error)).split("\nCall log:");
  note(`navscope: ${new Redactor().pass(message)}`);
  process.exitCode = 2;
}
