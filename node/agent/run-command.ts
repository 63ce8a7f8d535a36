import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { builtFile } from "../package-files.ts";

/** Runs a subcommand with `--json` in a process of its own, since stdout is the protocol's. Rejects if it prints no JSON. */
export async function runCommand<Json>(
  args: string[],
  signal: AbortSignal,
  onLine: (line: string) => void,
): Promise<Json> {
  const [name = "", ...rest] = args;
  const child = spawn(process.execPath, [builtFile("lib/node/cli/main.js"), name, "--json", ...rest], {
    stdio: ["ignore", "pipe", "pipe"],
    signal,
  });
  let last = "";
  createInterface(child.stderr).on("line", (line) => onLine((last = line)));
  const [json] = await Promise.all([text(child.stdout), once(child, "close")]);
  if (!json) throw new Error(last);
  return JSON.parse(json) as Json;
}
