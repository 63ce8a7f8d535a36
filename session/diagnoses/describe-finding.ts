import type { ElementInfo } from "../events/parts.ts";
import { describeExcerpt, describePosition } from "../stacks/describe.ts";
import type { Finding } from "./finding.ts";
import { brief } from "./wording.ts";

/** Such as `the link "Products"`. */
const nameOf = ({ role, tag, name, selector }: ElementInfo): string =>
  name ? `the ${brief(role ?? tag)} "${brief(name)}"` : brief(selector);

/** Where to look: the app's line or, if it had none on the stack, what the user clicked. */
export function whereToLook({ source, unmapped, element }: Finding): string | undefined {
  const from = element && `from ${nameOf(element)}`;
  const frame = source ?? unmapped;
  if (!frame) return from;
  return `at ${describePosition(frame)}${from && !source ? `, ${from}` : ""}`;
}

/** The same for a terminal, followed by the code there. */
export function describeSource(finding: Finding): string[] {
  const { source, code } = finding;
  const where = whereToLook(finding);
  return [...(where ? [where] : []), ...(source && code ? describeExcerpt(code, source.line) : [])];
}
