import { installationIn, isClientRedirect, type Page } from "../page.ts";
import { unlessItThrows } from "../wrap.ts";
import { toQuery } from "./query.ts";
import { chooseWindow, navigableUrl, targetName } from "./targets.ts";

// A browser fires a form's navigate event in a later task. By then a script could no longer stop the real submission,
// so the polyfill fires it at once. What a listener makes of it still happens in that later task.

/** A submission of this task, which has had its navigate event. */
interface Submission {
  /** Its method, URL and fields, as text. */
  request: string;
  fields: [name: string, value: FormDataEntryValue][];
  isLeftToBrowser?: boolean;
  /** The browser has yet to read the form. */
  awaitsBrowser?: boolean;
}

const submissions = new WeakMap<EventTarget, Submission>();

function readForm(page: Page, form: HTMLFormElement, submitter?: HTMLButtonElement | null): FormData {
  // A submit listener may have removed the button.
  const button = submitter?.form === form ? submitter : undefined;
  const data = new page.window.FormData(form, button);
  // Safari before 16.4 ignores the second argument.
  if (button?.type === "submit" && button.name && !button.matches(":disabled") && !data.has(button.name))
    data.append(button.name, button.value);
  return data;
}

/** The page's listeners have had their say on this submission. The browser gets the result, and they are not asked again. */
export function onFormData(event: FormDataEvent): void {
  const submission = submissions.get(event.target!);
  if (!submission?.awaitsBrowser) return;
  submission.awaitsBrowser = false;
  event.stopImmediatePropagation();
  const { formData } = event;
  // Only the browser knows which encoding it will use.
  const charset = formData.get("_charset_");
  for (const name of new Set(formData.keys())) formData.delete(name);
  for (const [name, value] of submission.fields)
    formData.append(name, name === "_charset_" ? (charset ?? value) : value);
}

/**
 * https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#form-submission-algorithm
 * Returns true if the browser is to go ahead. `submit` is the browser's own method.
 */
export function announceSubmission(
  page: Page,
  submit: () => void,
  form: HTMLFormElement,
  submitter?: HTMLButtonElement | null,
  userInitiated?: boolean,
): boolean {
  const attribute = (name: string): string | null => submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name);
  const method = attribute("method")?.toLowerCase();
  const action = navigableUrl(page, attribute("action") || page.location.href);
  const target = chooseWindow(page, targetName(page, attribute("target")));
  const installation = installationIn(target);
  if (method === "dialog" || !action || !form.isConnected || !installation || page.isUnloading?.()) return true;

  const earlier = submissions.get(form);
  submissions.delete(form);
  // From within a formdata listener this throws, and the browser ignores the submission.
  const data = unlessItThrows(() => readForm(page, form, submitter));
  if (!data) return true;
  const formData = method === "post" ? data : undefined;
  const encoding = form.getAttribute("accept-charset")?.split(/[ ,]/)[0] || page.document.characterSet;
  const query = toQuery(data, formData ? "" : encoding);
  const url = formData ? action : action.replace(/(\?[^#]*)?(?=#|$)/, () => query);
  const behavior = target === page.window && isClientRedirect(page) ? "replace" : "push";
  const source = { sourceElement: submitter ?? form, userInitiated, formData, isSubmission: true };
  // A listener may change the event's data, which is not what is sent.
  const submission: Submission = { request: `${method} ${url} ${query}`, fields: [...data] };
  page.later(() => {
    if (submissions.get(form) !== submission) return;
    submissions.delete(form);
    if (!submission.awaitsBrowser || form.isConnected || page.isSimulated) return;
    // A navigate listener has taken the form out of the document, which must not lose the submission.
    const standIn = page.document.createElement("form");
    for (const name of ["method", "enctype", "target", "rel", "accept-charset"])
      standIn.setAttribute(name, attribute(name) ?? "");
    standIn.action = action;
    submissions.set(standIn, submission);
    submit.call(page.document.head.appendChild(standIn));
    standIn.remove();
  });

  // Of a form's submissions in one task, the browser makes one. After a cancelled one, the next is a new attempt.
  const isRepeat = earlier?.request === submission.request && (earlier.isLeftToBrowser || page.planned?.interception);
  const isLeftToBrowser = isRepeat ? !!earlier.isLeftToBrowser : installation.follow(url, source, behavior);
  submission.isLeftToBrowser = submission.awaitsBrowser = isLeftToBrowser;
  submissions.set(form, submission);
  return isLeftToBrowser;
}
