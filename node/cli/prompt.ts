import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { plainLine } from "../../session/plain-text.ts";

export const canPrompt = (): boolean => Boolean(process.stdin.isTTY && process.stderr.isTTY);

/** Gives undefined on Ctrl+C or Ctrl+D. With `hidden`, what is typed is not shown. */
export async function prompt(question: string, hidden: boolean): Promise<string | undefined> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: hidden ? nowhere : process.stderr, terminal: true });
  const closed = new Promise<undefined>((resolve) => reader.once("close", () => resolve(undefined)));
  if (hidden) process.stderr.write(plainLine(question));
  const answer = await Promise.race([reader.question(plainLine(question)).catch(() => undefined), closed]);
  reader.close();
  if (hidden) process.stderr.write("\n");
  return answer;
}
