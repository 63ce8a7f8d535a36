import type { Gesture } from "../actions/commands.ts";
import type { ElementInfo } from "../events/parts.ts";
import type { SessionEvent, UserInput } from "../events/schema.ts";
import { OMITTED } from "../redaction/placeholder.ts";

/** Events this close together, with no other input between, are one action of the user's. */
const SAME_ACT_MS = 100;
const FIELD_ROLES = /^(textbox|searchbox|spinbutton|checkbox|radio|slider)$/;

export const isUserInput = (event: SessionEvent): event is UserInput =>
  event.type === "click" || event.type === "keydown" || event.type === "input" || event.type === "submit";

/** The app's own `click()` or `dispatchEvent()` is an effect, and it will make it again. */
export const isRootInput = (event: UserInput): boolean => !event.synthetic || Boolean(event.outside ?? event.by);

export const isField = ({ tag, role = "" }: ElementInfo): boolean =>
  tag === "select" || tag === "option" || tag === "textarea" || (tag === "input" && FIELD_ROLES.test(role));

/**
 * What the user did to cause an input event. Nothing, where the event follows from the one before: Enter clicks a
 * form's button, which submits it.
 */
export function gestureOf(event: UserInput, previous: UserInput | undefined): Gesture | undefined {
  const { element } = event;
  const follows = previous?.doc === event.doc && event.time - previous.time < SAME_ACT_MS ? previous : undefined;
  switch (event.type) {
    case "keydown":
      return event.key === undefined ? undefined : { kind: "press", element, key: event.key };
    case "click": {
      const byEnter = follows?.type === "keydown" && follows.key === "Enter" && (event.keyboard ?? event.by);
      const byLabel = follows?.type === "click" && follows.element.tag === "label" && isField(element);
      // With a modifier a link opens elsewhere, and this tab goes nowhere.
      return byEnter || byLabel || (event.modified && element.href) ? undefined : { kind: "click", element };
    }
    case "input":
      if (event.checked !== undefined) return { kind: "check", element, checked: event.checked };
      if (event.secret) return { kind: "fill", element, value: OMITTED };
      return event.value === undefined ? undefined : { kind: "fill", element, value: event.value };
    case "submit":
      return event.outside || (event.by && !follows) ? { kind: "submit", element } : undefined;
  }
}

/** Whether a gesture that caused no navigation adds nothing to the one after it. */
export function isSubsumed(gesture: Gesture, next: Gesture): boolean {
  if (next.kind !== "fill" && next.kind !== "check") return false;
  const same = gesture.element.selector === next.element.selector;
  if (gesture.kind === "fill") return same && next.kind === "fill";
  if (gesture.kind !== "click") return false;
  return same || gesture.element.tag === "option" || (gesture.element.tag === "label" && next.kind === "check");
}
