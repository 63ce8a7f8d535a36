import { watchForms } from "./forms.ts";
import { listen, type Frame } from "./frame.ts";
import { onClick } from "./links.ts";
import { wrapMethod } from "./wrap.ts";

/** Hears links and forms wherever they are: in the document, in shadow roots, or in no document at all. */
export function watchElements(frame: Frame): void {
  const { window } = frame;
  const onSubmit = watchForms(frame);
  const click = (event: MouseEvent): void => onClick(frame, event);
  // A submit event does not leave its shadow root, and a closed root hides its links from the window.
  function watch(root: EventTarget): void {
    listen(root, "click", click);
    listen(root, "submit", onSubmit);
  }
  watch(window);
  for (const type of ["click", "focusin"] as const) {
    listen(window, type, (event) => {
      for (const node of event.composedPath()) if (node instanceof window.ShadowRoot) watch(node);
    });
  }
  if (frame.settings.patch === false) return;
  wrapMethod(window.Element.prototype, "attachShadow", (_host, _args, original) => {
    const root = original() as ShadowRoot;
    watch(root);
    return root;
  });
  wrapMethod(window.HTMLElement.prototype, "click", (element, _args, original) => {
    if (!element.isConnected) watch(element.getRootNode());
    original();
  });
}
