import type { ElementInfo } from "../events/parts.ts";
import type { Redaction } from "../file-format.ts";
import { TOP, type StepAction, type FrameAddress, type Step } from "../replay/step.ts";
import type { Instruction } from "./instruction.ts";

export type Action = Exclude<Instruction, { name: "Expect" }>;

export interface Surroundings {
  /** Gives the whole URL for one in the journey. */
  resolve(url: string): string;
  /** The player asks for these by name. A step with a `secret` adds to them. */
  secrets: Redaction[];
}

/** With neither a selector nor a name, it is the element that has the focus. */
function elementOf({ link, button, label, selector = "" }: Partial<Record<Naming, string>>): ElementInfo {
  const role = link ? "link" : button ? "button" : label ? "field" : undefined;
  return { selector, tag: "", role, name: (link ?? button ?? label)?.replace(/\s+/g, " ").trim() };
}

type Naming = "link" | "button" | "label" | "selector";

function placeholderOf(name: string, secrets: Redaction[]): string {
  const known = secrets.find((secret) => secret.name === name);
  // With a leading zero it is none of those that an exported URL may hold.
  const placeholder = known?.placeholder ?? `__redacted_0${secrets.length}__`;
  if (!known) secrets.push({ placeholder, name });
  return placeholder;
}

function actOf({ name, properties }: Action, { resolve, secrets }: Surroundings): StepAction {
  switch (name) {
    case "Visit":
      return { kind: "visit", url: resolve(properties.url), replace: properties.replace };
    case "Click":
      return { kind: "click", element: elementOf(properties) };
    case "Fill": {
      const { checked, secret, value = "" } = properties;
      const element = elementOf(properties);
      if (checked !== undefined) return { kind: "check", element, checked };
      return { kind: "fill", element, value: secret === undefined ? value : placeholderOf(secret, secrets) };
    }
    case "Press":
      return { kind: "press", element: elementOf(properties), key: properties.key };
    case "Back":
    case "Forward":
      return { kind: "traverse", delta: (properties.steps ?? 1) * (name === "Back" ? -1 : 1) };
    case "Reload":
      return { kind: "reload" };
  }
}

function frameOf({ properties }: Action): FrameAddress {
  const frame = "frame" in properties ? properties.frame : undefined;
  if (frame === undefined) return TOP;
  return typeof frame === "string" ? { path: [0], name: frame } : { path: [...frame] };
}

/** No recording says how long the user paused, so the next element gets the whole timeout to appear. */
export const toStep = (written: Action, surroundings: Surroundings): Step => ({
  action: actOf(written, surroundings),
  frame: frameOf(written),
  took: 0,
  pause: Infinity,
  navigations: [],
});
