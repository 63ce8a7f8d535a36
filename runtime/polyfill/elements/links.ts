import { installationIn, type Page } from "../page.ts";
import { asDefaultAction, isModifiedClick, withholdDefault } from "./default-action.ts";
import { chooseWindow, navigableUrl, targetName } from "./targets.ts";

function hrefOf(element: Element): Attr | null {
  if (element.localName !== "a" && element.localName !== "area") return null;
  return element.getAttributeNode("href") ?? element.getAttributeNode("xlink:href");
}

/** Whether the element acts on a click, which a link around it then does not get. */
function takesClick(element: Element, path: Element[]): boolean {
  const { localName, control, form, type } = element as HTMLLabelElement & HTMLInputElement;
  if (localName === "label") return !!control && !path.includes(control);
  if (localName === "input" || localName === "button")
    return /checkbox|radio|color|file/.test(type) || (!!form && /submit|reset|image/.test(type));
  return localName === "summary" || !!hrefOf(element);
}

/** https://html.spec.whatwg.org/multipage/links.html#following-hyperlinks-2 */
export function onClick(page: Page, event: MouseEvent): void {
  if (isModifiedClick(event)) return;
  const path = event.composedPath() as HTMLElement[];
  const link = path.find((element, index) => (event.bubbles || !index) && takesClick(element, path));
  if (!link || !hrefOf(link) || link.isContentEditable) return;
  asDefaultAction(page, event, () => {
    const href = hrefOf(link);
    const url = href && navigableUrl(page, href.value);
    if (!url) return;
    // Browsers ignore `download` on a link to another origin.
    const canDownload = /^(data|blob):/.test(url) || url.startsWith(`${page.window.origin}/`);
    const downloadRequest = (canDownload ? link.getAttribute("download") : null) ?? undefined;
    const target = chooseWindow(page, targetName(page, link.getAttribute("target")));
    const source = { sourceElement: link, userInitiated: event.isTrusted, downloadRequest };
    if (installationIn(target)?.follow(url, source) !== false) return;
    if (event.cancelable) return withholdDefault(page, event);
    // Only a link with no address keeps the browser from following a script's uncancelable click.
    link.removeAttributeNode(href);
    queueMicrotask(() => link.setAttributeNode(href));
  });
}
