import type { EventBody } from "../../../session/events/schema.ts";
import { listen, now, undoAll } from "../builtins.ts";
import { formatStack, takeStack } from "../capture-stack.ts";
import { isUsers, flag, type Context } from "../context.ts";
import { describeElement } from "../describe/element.ts";
import { isOwnInput } from "../own-element.ts";
import { isSecretField, noteSecretFields } from "../describe/secret-fields.ts";
import { clip, recordableUrl } from "../describe/text.ts";

const INTERACTIVE = "a[href], area, button, summary, input, select, textarea, label, [role], [onclick], [data-testid]";
const CONTAINER_ROLES =
  /^(main|navigation|banner|region|dialog|list|group|form|application|document|contentinfo|presentation|none)$/;
const EDITABLE = "input, textarea, select, [contenteditable]";
const MODIFIER = /^(Shift|Control|Alt|Meta|AltGraph|CapsLock|Tab)$/;

type Handle = (event: Event) => void;

/** The element that the user meant: the link, not the icon inside it. */
function targetOf(event: Event): Element | undefined {
  const path = event.composedPath();
  for (let at = 0; at < path.length; at++) {
    const node = path[at];
    if (node instanceof Element && node.matches(INTERACTIVE) && !CONTAINER_ROLES.test(node.getAttribute("role") ?? ""))
      return node;
  }
  return path[0] instanceof Element ? path[0] : undefined;
}

const onUserInput = <Fired extends Event>(
  type: string,
  listener: (event: Fired, handle: Handle) => void,
): (() => void) => listen(window, type, (event: Fired, handle) => isOwnInput(event) || listener(event, handle));

/** Records the clicks, keys, field changes and submits that lead up to navigations. */
export function watchInput(context: Context): () => void {
  function who(event: Event, handle: Handle): { synthetic?: true; outside?: true; by: Context["by"] } {
    const isTrusted = isUsers(context, event);
    const { active, by } = context;
    // The event of `requestSubmit()` is trusted, and only a stack shows that a script is behind it.
    const looks = active && !by && (!isTrusted || event.type === "submit");
    const stack = looks ? formatStack(takeStack(handle)) : undefined;
    const outside = looks && (stack ? stack.indexOf("://") < 0 : !isTrusted);
    return { synthetic: flag(!isTrusted), outside: flag(outside), by };
  }
  function record(event: Event, body: EventBody): void {
    const seq = context.emit(body);
    if (isUsers(context, event) || context.by || ("outside" in body && body.outside)) context.input = { seq, event };
  }
  let typingIn: Element | undefined;
  let startTime = 0;

  function onInput(event: Event, handle: Handle): void {
    const field = event.composedPath()[0];
    if (!context.active || !(field instanceof Element)) return;
    const { type, checked } = field as Partial<HTMLInputElement>;
    const secret = flag(isSecretField(field));
    const toggles = type === "checkbox" || type === "radio";
    const unread = secret || toggles || type === "file";
    const text = unread ? undefined : clip((field as Partial<HTMLInputElement>).value ?? field.textContent ?? "");
    const source = who(event, handle);
    // A word typed is one event, not one for each letter.
    if (field !== typingIn) context.deferred?.();
    if (!context.deferred) startTime = now();
    typingIn = field;
    context.deferred = () => {
      context.deferred = undefined;
      record(event, {
        type: "input",
        element: describeElement(field, true),
        value: text,
        checked: toggles ? checked : undefined,
        secret,
        startTime,
        ...source,
      });
      context.trail?.noteRecorded(context.input?.seq);
    };
  }

  function onPress(event: Event): void {
    if (isUsers(context, event)) context.pressedAt = now();
  }

  return undoAll([
    onUserInput("pointerdown", onPress),
    onUserInput("keydown", onPress),
    // All that a page learns of a click in a frame of another origin.
    onUserInput("blur", (event) => {
      if (event.target === window && document.activeElement?.localName === "iframe") onPress(event);
    }),
    onUserInput("input", onInput),
    onUserInput("click", (event: MouseEvent, handle) => {
      const element = targetOf(event);
      if (!element) return;
      const modified = flag(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey || event.button);
      const keyboard = flag(event.isTrusted && event.detail === 0);
      record(event, {
        type: "click",
        element: describeElement(element, context.active),
        keyboard,
        modified,
        ...who(event, handle),
      });
    }),
    // What a double click does is the doing of its second click.
    onUserInput("dblclick", (event) => {
      if (context.input?.event.type === "click" && isUsers(context, event)) context.input = { ...context.input, event };
    }),
    onUserInput("keydown", (event: KeyboardEvent, handle) => {
      const element = event.composedPath()[0];
      const { key } = event;
      if (!context.active || !(element instanceof Element) || event.repeat || MODIFIER.test(key)) return;
      // Within a field, the input event says all that the other keys did.
      if (element.matches(EDITABLE) && key !== "Enter" && key !== "Escape") return;
      const named = /^[A-Z]\w+$/.test(key) ? clip(key, 40) : undefined;
      const described = element === document.body ? { selector: "body", tag: "body" } : describeElement(element);
      record(event, { type: "keydown", element: described, key: named, ...who(event, handle) });
    }),
    onUserInput("submit", (event: SubmitEvent, handle) => {
      const form = event.target;
      if (!(form instanceof HTMLFormElement)) return;
      noteSecretFields(form);
      const submitter = event.submitter as HTMLButtonElement | null;
      // Fields named "action" and "method" shadow the form's own properties.
      const read = (name: string): string => Reflect.get(HTMLFormElement.prototype, name, form) as string;
      record(event, {
        type: "submit",
        element: describeElement(form),
        submitter: submitter ? describeElement(submitter) : undefined,
        method: submitter?.formMethod || read("method"),
        action: recordableUrl(submitter?.hasAttribute("formaction") ? submitter.formAction : read("action")),
        ...who(event, handle),
      });
    }),
  ]);
}
