import type { ElementInfo } from "../events/parts.ts";
import type { Finding } from "./finding.ts";
import { brief } from "./wording.ts";

/** Such as `the link "Products"`. */
const nameOf = ({ role, tag, name, selector }: ElementInfo): string =>
  name ? `the ${brief(role ?? tag)} "${brief(name)}"` : brief(selector);

/** Where to look: the app's line or, if it had none on the stack, what the user clicked. */
export function whereToLook({ source, element }: Finding): string | undefined {
  if (!source) return element && `from ${nameOf(element)}`;
  const position = `${source.url}:${source.line}:${source.column}`;
  return source.name ? `at ${source.name} (${position})` : `at ${position}`;
}
