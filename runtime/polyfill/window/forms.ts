import { listen, memberOf, type Frame } from "./frame.ts";
import { isClientRedirect } from "./navigate.ts";
import { chooseWindow, navigableUrl, targetName } from "./targets.ts";

/** https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#planned-navigation */
const planned = new WeakMap<HTMLFormElement, FormData>();

/** https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#convert-to-a-list-of-name-value-pairs */
function toQuery(data: FormData): string {
  const pairs = [...data].map(([name, value]) => [name, (value as File).name ?? value]);
  return `?${new URLSearchParams(pairs).toString()}`.replace(/(%0D)?%0A/g, "%0D%0A");
}

/**
 * https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#form-submission-algorithm
 * Returns false where the submission is left to the browser. `submit` is the browser's own method.
 */
export function planSubmission(
  frame: Frame,
  submit: () => void,
  form: HTMLFormElement,
  submitter?: HTMLButtonElement | null,
  userInitiated?: boolean,
): boolean {
  const attribute = (name: string): string | null => submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name);
  const method = attribute("method")?.toLowerCase();
  const action = navigableUrl(frame, attribute("action") || frame.location.href);
  const target = chooseWindow(frame, targetName(frame, attribute("target")));
  const member = memberOf(target);
  if (method === "dialog" || !action || !form.isConnected || !member || frame.isUnloading!()) return false;

  const data = new frame.window.FormData(form, submitter);
  // Safari before 16.4 ignores the second argument.
  if (submitter?.type === "submit" && submitter.name && !data.has(submitter.name))
    data.append(submitter.name, submitter.value);
  const formData = method === "post" ? data : undefined;
  const url = formData ? action : action.replace(/(\?[^#]*)?(?=#|$)/, toQuery(data));
  const behavior = target === frame.window && isClientRedirect(frame) ? "replace" : "push";
  // The page may change or remove its form before the navigation starts, so a stand-in sends what it had now.
  const standIn = frame.document.createElement("form");
  for (const name of ["method", "enctype", "target", "rel", "accept-charset"])
    standIn.setAttribute(name, attribute(name) ?? "");
  standIn.action = action;
  listen<FormDataEvent>(standIn, "formdata", (event) => {
    event.stopPropagation();
    for (const pair of data) event.formData.append(...pair);
  });
  planned.set(form, data);
  frame.later(() => {
    const source = { sourceElement: submitter ?? form, userInitiated, formData };
    if (planned.get(form) !== data || !member.follow(url, source, behavior)) return;
    submit.call(frame.document.head.appendChild(standIn));
    standIn.remove();
  });
  return true;
}
