import { describeThrown } from "../journey/describe-failure.ts";
import { note } from "../terminal.ts";

/** Long enough for the caller of a subcommand to set the exit code, or to write its error. */
const LINGER_MS = 100;

function exitWhenWritten(code?: number): void {
  process.stdout.write("", () => process.stderr.write("", () => process.exit(code ?? process.exitCode)));
}

/**
 * Runs a subcommand that runs a journey's code, which shares the process. That code may throw where nothing awaits it,
 * or leave a timer or a database's connection open that would keep the command from ending.
 */
export async function hostingJourney<Result>(work: () => Promise<Result>): Promise<Result> {
  process.once("uncaughtException", (error) => {
    note(`navscope: ${describeThrown(error)}`);
    exitWhenWritten(2);
  });
  try {
    return await work();
  } finally {
    setTimeout(exitWhenWritten, LINGER_MS).unref();
  }
}
