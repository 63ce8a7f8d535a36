import { asDefaultAction } from "./default-action.ts";
import { memberOf, type Frame } from "./frame.ts";
import { isClientRedirect } from "./navigate.ts";
import { chooseWindow, navigableUrl, targetName } from "./targets.ts";
import { wrapMethod } from "./wrap.ts";

/** https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#planned-navigation */
const planned = new WeakMap<HTMLFormElement, object>();

/** https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#convert-to-a-list-of-name-value-pairs */
function toQuery(data: FormData): string {
  const normalize = (text: string): string => text.replace(/\r\n?|\n/g, "\r\n");
  const pairs = [...data].map(([name, value]) => [name, (value as File).name ?? value].map(normalize));
  return new URLSearchParams(pairs).toString();
}

/** Has the browser send `data`, as it was when the page submitted it, through a stand-in for the page's form. */
function send(
  { document }: Frame,
  submit: () => void,
  attributes: Record<string, string | null>,
  data: FormData,
): void {
  const standIn = document.createElement("form");
  for (const [name, value] of Object.entries(attributes)) if (value !== null) standIn.setAttribute(name, value);
  standIn.addEventListener("formdata", (event) => {
    event.stopPropagation();
    for (const [name, value] of data) event.formData.append(name, value);
  });
  standIn.hidden = true;
  document.documentElement.append(standIn);
  submit.call(standIn);
  standIn.remove();
}

/**
 * https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#form-submission-algorithm
 * Returns false where the submission is left to the browser.
 */
function planSubmission(
  frame: Frame,
  submit: () => void,
  form: HTMLFormElement,
  submitter: HTMLElement | null,
  userInitiated: boolean,
): boolean {
  const { window, document } = frame;
  // A control named "action" or "getAttribute" hides the form's own property.
  const own = (name: string): string | null => window.Element.prototype.getAttribute.call(form, name);
  const attribute = (name: string): string | null => submitter?.getAttribute(`form${name}`) ?? own(name);
  const method = attribute("method")?.toLowerCase();
  const action = navigableUrl(frame, attribute("action") || document.URL);
  const name = targetName(frame, attribute("target"));
  const target = chooseWindow(frame, name);
  const member = memberOf(target);
  if (method === "dialog" || !action || !form.isConnected || !member || !target!.navigation.currentEntry) return false;
  if (frame.core.host.isUnloading!()) return false;

  const data = new window.FormData(form, submitter);
  const url = method === "post" ? action : action.replace(/(\?[^#]*)?(?=#|$)/, () => `?${toQuery(data)}`);
  const behavior =
    target === window && isClientRedirect(frame) ? "replace" : method === "post" || target !== window ? "push" : "auto";
  const formData = method === "post" ? data : undefined;
  const attributes = {
    action,
    method: method ?? null,
    target: name,
    enctype: attribute("enctype"),
    rel: own("rel"),
    "accept-charset": own("accept-charset"),
  };
  planned.set(form, data);
  frame.natives.later(() => {
    if (planned.get(form) !== data) return;
    const source = { sourceElement: submitter ?? form, userInitiated, formData };
    if (member.follow(url, source, behavior)) send(frame, submit, attributes, data);
  });
  return true;
}

/** Returns the listener for submit events. */
export function watchForms(frame: Frame): (event: SubmitEvent) => void {
  const { window, settings } = frame;
  const { prototype } = window.HTMLFormElement;
  const { submit } = prototype;
  // A submit event is trusted whoever caused it, so the input that is being handled tells.
  let input: Event | undefined;
  for (const type of ["click", "keypress"]) {
    window.addEventListener(type, (event) => (input = event.isTrusted ? event : input), true);
  }
  if (settings.patch !== false) {
    wrapMethod(prototype, "submit", (form, _args, original) => {
      if (!planSubmission(frame, submit, form, null, false)) original();
    });
  }
  const handled = new WeakSet<Event>();
  return (event) => {
    const form = event.target as HTMLFormElement;
    if (!event.isTrusted || handled.has(event)) return;
    handled.add(event);
    const userInitiated = !!input && event.timeStamp - input.timeStamp < 1000 && !input.defaultPrevented;
    input = undefined;
    asDefaultAction(event, () => {
      if (planSubmission(frame, submit, form, event.submitter, userInitiated)) event.preventDefault();
    });
  };
}
