import type { ElementInfo } from "../events/parts.ts";
import type { Navigation } from "../history.ts";
import { howToMap } from "../routers/source-maps.ts";
import { describeExcerpt, describePosition } from "../stacks/describe.ts";
import { isUnmapped } from "../stacks/ownership.ts";
import type { Excerpt, StackFrame } from "../stacks/parse.ts";
import type { Finding } from "./finding.ts";
import { brief } from "../rules/support/wording.ts";

/** Such as `the link "Products"`. */
const nameOf = ({ role, tag, name, selector }: ElementInfo): string =>
  name ? `the ${brief(role ?? tag)} "${brief(name)}"` : brief(selector);

/** Gives the path by which an editor opens a frame's file, if it has one. `code` is what the file should have there. */
export type LocateFile = (frame: StackFrame, code: Excerpt | undefined) => string | undefined;

/** Where to look: the app's line or, if it had none on the stack, what the user clicked. */
export function whereToLook(
  { source, unmapped, element, code, isHandler }: Finding,
  locate?: LocateFile,
): string | undefined {
  const from = element && `from ${nameOf(element)}`;
  const frame = source ?? unmapped;
  if (!frame) return from;
  return `at ${describePosition(frame, source && locate?.(source, code))}${isHandler ? ", the control's handler" : from && !source ? `, ${from}` : ""}`;
}

/** The code there, the helpers that it calls, and how to get a line if it has none. */
export function describeCode({ source, unmapped, code, via = [] }: Finding, locate?: LocateFile): string[] {
  const frame = source ?? unmapped;
  if (!frame) return [];
  return [
    ...(code ? describeExcerpt(code, frame.line, frame.column) : []),
    ...via.map((helper) => `via ${describePosition(helper, locate?.(helper, helper.code))}`),
    ...(isUnmapped(frame) ? [howToMap(frame.url)] : []),
  ];
}

/** Both, for a terminal. */
export function describeSource(finding: Finding, locate?: LocateFile): string[] {
  const where = whereToLook(finding, locate);
  return where ? [where, ...describeCode(finding, locate)] : [];
}

export function whyNoLine({ source, unmapped, stack }: Finding): string | undefined {
  if (source ?? unmapped) return undefined;
  return stack
    ? "No line: only a library's code is on the stack of the call."
    : "No line: no call is at fault, and no handler of the app's was seen to answer the control.";
}

/** For a line that calls a package, which then calls the router. Advice about the router's options would be of no use. */
export function adviseOnLibrary(
  name: string,
  { source, code }: Pick<Finding, "source" | "code">,
  write: Navigation,
): string {
  const text = source && code?.lines[source.line - code.firstLine]?.slice(source.column - 1);
  const call = /^[\w$.]+(?=\()/.exec(text ?? "")?.[0];
  const way =
    write.cause.input && !write.parent
      ? "call it only when the user should get a new entry"
      : "give the page that value from the start, so that the call is not needed";
  return `Here ${call ? `${call}()` : "the app's call"} navigates inside ${name}. Have it replace the entry if ${name} has an option for that, or ${way}.`;
}
