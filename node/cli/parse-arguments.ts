import { parseArgs } from "node:util";
import type { Option, Subcommand, Values } from "./subcommand.ts";

/** Throws one plain message for anything that the subcommand does not take. */
export function parseArguments(
  { name, argument, options }: Subcommand,
  args: string[],
): { positional: string; more: string[]; values: Values<Record<string, Option>> } {
  const refuse = (problem: string): Error => new Error(`${problem} See \`navscope ${name} --help\`.`);
  const config = Object.entries(options).map(([key, { value, short, multiple = false }]) => {
    const type = value ? ("string" as const) : ("boolean" as const);
    return [key, { type, multiple, ...(short ? { short } : {}) }] as const;
  });
  // Not strict: Node's own messages explain its parser, not this command.
  const parsed = parseArgs({ args, options: Object.fromEntries(config), strict: false, tokens: true });
  for (const token of parsed.tokens) {
    if (token.kind !== "option") continue;
    const option = Object.hasOwn(options, token.name) ? options[token.name] : undefined;
    if (!option) throw refuse(`${name} has no option ${token.rawName}.`);
    const given = Boolean(token.value) && (token.inlineValue || !token.value?.startsWith("--"));
    if (option.value && !given) throw refuse(`${token.rawName} needs a value: ${option.value}.`);
    if (!option.value && token.value !== undefined) throw refuse(`${token.rawName} takes no value.`);
  }
  const [positional = "", ...more] = parsed.positionals;
  const extra = argument.includes("...") ? undefined : more[0];
  if (!argument && positional) throw refuse(`${name} takes no argument, but got "${positional}".`);
  if (!positional && /^[A-Z]/.test(argument)) throw refuse(`${name} needs a ${argument.replace("...", "")}.`);
  if (extra !== undefined) throw refuse(`${name} takes one ${argument}, but also got "${extra}".`);
  return { positional, more, values: parsed.values as Values<Record<string, Option>> };
}
