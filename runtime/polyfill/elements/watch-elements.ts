import type { Page } from "../page.ts";
import { listen, wrap } from "../wrap.ts";
import { asDefaultAction, isModifiedClick, withholdDefault } from "./default-action.ts";
import { announceSubmission, onFormData } from "./forms.ts";
import { onClick } from "./links.ts";

/** Hears links and forms wherever they are: in the document, in shadow roots, or in no document at all. */
export function watchElements(page: Page): void {
  const { window } = page;
  const { submit } = window.HTMLFormElement.prototype;
  /** A submit event is trusted whoever caused it, so this tells. As in Chromium, a script's click counts too. */
  let input: Event | undefined;

  function onSubmit(event: SubmitEvent): void {
    const form = event.target as HTMLFormElement;
    // happy-dom has no `isTrusted`, and names the form where there is no submitter.
    const isMadeUp = page.isSimulated ? !(event.isTrusted ?? event instanceof window.SubmitEvent) : !event.isTrusted;
    const submitter =
      page.isSimulated && event.submitter === form ? null : (event.submitter as HTMLButtonElement | null);
    const isClick = input?.type === "click";
    const userInitiated = !!input && !input.defaultPrevented && (!isClick || !!submitter);
    const opensElsewhere = userInitiated && isClick && isModifiedClick(input as MouseEvent);
    input = undefined;
    if (isMadeUp || opensElsewhere) return;
    asDefaultAction(page, event, () => {
      if (!announceSubmission(page, submit, form, submitter, userInitiated)) withholdDefault(page, event);
    });
  }
  const onActivation = (event: MouseEvent): void => onClick(page, event);
  // A form's events do not leave their shadow root, and a closed root hides its links from the window.
  function watch(root: EventTarget): EventTarget {
    listen(root, "click", onActivation);
    listen(root, "submit", onSubmit);
    listen(root, "formdata", onFormData);
    return root;
  }
  watch(window);
  listen(window, "click keypress", (event) => {
    const path = event.composedPath();
    input = path.some((node) => (node as Element).localName && (node as HTMLInputElement).form) ? event : undefined;
    if (input) page.later(() => (input = undefined));
    // A declarative shadow root never passes through attachShadow.
    for (const node of path) if (node instanceof window.ShadowRoot) watch(node);
  });

  if (page.unpatched) return;
  // The windows of a simulated DOM may share their prototypes.
  const isOurs = (element: Element): boolean => !page.isSimulated || element.ownerDocument === page.document;
  wrap(window.HTMLFormElement.prototype, "submit", (original, _args, form) => {
    if (!isOurs(form) || announceSubmission(page, submit, form)) original();
  });
  wrap(window.Element.prototype, "attachShadow", (original, _args, host) =>
    isOurs(host) ? watch(original() as ShadowRoot) : original(),
  );
  function watchRoot(original: () => unknown, _args: unknown[], element: Element): unknown {
    const root = element.getRootNode();
    if (isOurs(element) && root !== page.document) watch(root);
    return original();
  }
  wrap(window.HTMLElement.prototype, "click", watchRoot);
  wrap(window.Element.prototype, "dispatchEvent", watchRoot);
}
