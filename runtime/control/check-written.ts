import type { Gesture } from "../../session/actions/commands.ts";
import type { ElementInfo } from "../../session/events/parts.ts";
import { isPlaceholder } from "../../session/redaction/placeholder.ts";
import { findSimilarNames } from "./find-by-name.ts";

const BOXES = "input:is([type=checkbox], [type=radio]), [role=checkbox], [role=radio], [role=switch]";
const SHOWN = 5;
const LONGEST_NAME = 60;

const quote = (text: string): string =>
  JSON.stringify(text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME)}…` : text);

function listed(choices: string[]): string {
  const distinct = Array.from(new Set(choices));
  return [...distinct.slice(0, SHOWN), ...(distinct.length > SHOWN ? ["…"] : [])].join(", ");
}

/** By its value, or else by the text that it shows. */
export function findOption({ options }: HTMLSelectElement, wanted: string): HTMLOptionElement | undefined {
  const enabled = Array.from(options).filter((option) => !option.matches(":disabled"));
  return enabled.find(({ value }) => value === wanted) ?? enabled.find(({ label }) => label === wanted);
}

function describeAbsence({ selector, role, name }: ElementInfo): string {
  if (name === undefined) {
    const valid = selector.split(" >>> ").every((part) => CSS.supports(`selector(:is(${part}))`));
    return valid ? `No element matches ${selector}.` : `The selector ${selector} is not valid CSS.`;
  }
  const similar = findSimilarNames(name).map(
    (one) => `${one.role === "field" ? "label" : one.role}=${quote(one.name)}`,
  );
  const hint = similar.length > 0 ? ` The page has ${listed(similar)}.` : "";
  return `There is no ${role} ${JSON.stringify(name)} that is visible and enabled.${hint}`;
}

function findFillProblem(field: Element, value: string): string | undefined {
  if (field.matches(BOXES)) return "That field is a box to check. Give it checked, and not a value.";
  if (field instanceof HTMLSelectElement) {
    if (isPlaceholder(value) || findOption(field, value)) return undefined;
    return `The list has no such option. It has ${listed(Array.from(field.options, ({ label }) => quote(label))) || "none"}.`;
  }
  if (field.matches("[readonly]")) return "That field is read-only.";
  if (!(field instanceof HTMLInputElement))
    return "value" in field || field.matches(":read-write") ? undefined : "That element takes no text.";
  if (field.type === "file") return "A journey cannot choose a file.";
  // The browser empties a number, a date or a time that it cannot read.
  const trial = Object.assign(document.createElement("input"), { type: field.type, value });
  const unread = trial.value === "" && value.trim() !== "" && !isPlaceholder(value);
  return unread ? `A field of type ${field.type} does not take that value.` : undefined;
}

/** A recorded gesture was possible once. One that was written by hand may never be, and this throws the reason. */
export function checkWritten(element: Element | undefined, gesture: Gesture): void {
  if (!element) throw new Error(describeAbsence(gesture.element));
  if (element.matches(":disabled")) throw new Error("That element is disabled.");
  if (gesture.kind === "check" && !element.matches(BOXES))
    throw new Error("That field is not a box to check. Give it a value.");
  const problem = gesture.kind === "fill" && findFillProblem(element, gesture.value);
  if (problem) throw new Error(problem);
}
