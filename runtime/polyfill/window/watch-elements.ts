import { asDefaultAction } from "./default-action.ts";
import { planSubmission } from "./forms.ts";
import { listen, type Frame } from "./frame.ts";
import { onClick } from "./links.ts";
import { wrap } from "./wrap.ts";

/** Hears links and forms wherever they are: in the document, in shadow roots, or in no document at all. */
export function watchElements(frame: Frame): void {
  const { window } = frame;
  const { submit } = window.HTMLFormElement.prototype;
  /** A submit event is trusted whoever caused it, so this tells. As in Chromium, a script's click counts too. */
  let input: Event | undefined;

  function onActivation(event: MouseEvent & SubmitEvent): void {
    if (event.type === "click") return onClick(frame, event);
    const userInitiated = !!input && !input.defaultPrevented;
    input = undefined;
    if (!event.isTrusted) return;
    asDefaultAction(event, () => {
      if (
        planSubmission(
          frame,
          submit,
          event.target as HTMLFormElement,
          event.submitter as HTMLButtonElement | null,
          userInitiated,
        )
      )
        event.preventDefault();
    });
  }
  // A submit event does not leave its shadow root, and a closed root hides its links from the window.
  function watch(root: EventTarget): EventTarget {
    listen(root, "click submit", onActivation);
    return root;
  }
  watch(window);
  listen(window, "click keypress", (event) => {
    input = event;
    frame.later(() => (input = undefined));
    // A declarative shadow root never passes through attachShadow.
    for (const node of event.composedPath()) if (node instanceof window.ShadowRoot) watch(node);
  });

  if (frame.unpatched) return;
  wrap(window.HTMLFormElement.prototype, "submit", (original, _args, form) => {
    if (!planSubmission(frame, submit, form)) original();
  });
  wrap(window.Element.prototype, "attachShadow", (original) => watch(original() as ShadowRoot));
  wrap(window.HTMLElement.prototype, "click", (original, _args, element) => {
    watch(element.getRootNode());
    original();
  });
}
