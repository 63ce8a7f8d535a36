import { lineageOf } from "../reach.ts";
import type { Found } from "./find-controls.ts";

const MOST = { parts: 6, value: 100, hints: 900, question: 300 };
/** Scripts, styles, shapes, states and URLs that are judged elsewhere. An `onclick` calls the DOM's `remove()` too. */
const UNTELLING = /^(on\w+|style|d|points|viewBox|xmlns.*|href|src(set)?|placeholder|type|role|tabindex|data-v-.*)$/;
const DIALOG =
  "dialog, [role=dialog], [role=alertdialog], [aria-modal=true], :popover-open, [class*=confirm], .modal, .dialog";

const fileNameOf = (url: string | null | undefined): string => /([^/#"]+)"?\)?$/.exec(url ?? "")?.[1] ?? "";

/** The name of an icon: in a sprite, in a file, or in a style. */
function iconOf(element: Element, isAllItShows: boolean): string[] {
  if (element.matches("use")) return [fileNameOf(element.getAttribute("href") ?? element.getAttribute("xlink:href"))];
  if (element.matches("svg > title")) return [element.textContent ?? ""];
  if (!isAllItShows) return [];
  const { backgroundImage, maskImage } = getComputedStyle(element);
  const urls = [element.getAttribute("src"), backgroundImage, maskImage];
  return urls.flatMap((url) => (url && url !== "none" && !url.includes("data:") ? fileNameOf(url) : []));
}

/** All that may tell what a control does, beside its name. A select's hints begin with the option to be chosen. */
export function hintsOf({ element, handle, kind }: Found, value: string | undefined): string {
  const parts = new Set([
    element,
    handle,
    ...Array.from(handle.querySelectorAll("*:not(option)")).slice(0, MOST.parts),
  ]);
  const option = Array.from((element as Partial<HTMLSelectElement>).options ?? []).find((one) => one.value === value);
  const hasNoText = !handle.textContent?.trim();
  const attributesOf = (part: Element): string[] =>
    Array.from(part.attributes).flatMap(({ name, value: text }) => {
      if (UNTELLING.test(name) || (kind === "text" && name === "value")) return [];
      // As in `hx-delete`, the name may say it.
      return [name.includes("-") ? name : "", name === "class" || text.length <= MOST.value ? text : ""];
    });
  const hints = [
    option?.text,
    option?.value,
    ...Array.from(parts, (part) => [iconOf(part, hasNoText), attributesOf(part)]),
  ];
  return hints.flat(2).filter(Boolean).join(" ").slice(0, MOST.hints);
}

/** A short dialog is all question. Of a long one, which may offer many things, only the title counts. */
function questionOf(dialog: Element): string {
  const title = dialog.ariaLabel ?? dialog.querySelector("h1, h2, h3, h4, h5, [role=heading]")?.textContent ?? "";
  let text = (dialog as Partial<HTMLElement>).innerText ?? "";
  if (text.length > MOST.question) return title;
  // Its buttons are judged by their own names.
  for (const { textContent } of dialog.querySelectorAll("a, button, label, [role=button], [role=menuitem], li"))
    text = text.replace(textContent?.trim() ?? "", " ");
  return `${title} ${text}`;
}

/** What a control answers: "OK" deletes if its dialog asks that, and Enter in a field presses the form's button. */
export function settingOf({ element, kind, floats }: Found): string {
  const dialog = floats || element.closest(DIALOG) ? lineageOf(element).find((one) => one.matches(DIALOG)) : undefined;
  const fields = kind === "text" ? Array.from((element as HTMLInputElement).form?.elements ?? []) : [];
  const sender = fields.find((one) => (one as HTMLButtonElement).type === "submit") as HTMLButtonElement | undefined;
  return `${dialog ? questionOf(dialog) : ""} ${sender?.textContent || (sender?.value ?? "")}`
    .slice(0, MOST.hints)
    .trim();
}
