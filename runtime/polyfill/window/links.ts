import { asDefaultAction } from "./default-action.ts";
import { memberOf, type Frame } from "./frame.ts";
import { chooseWindow, navigableUrl, targetName } from "./targets.ts";

function hrefOf(element: Element): string | null {
  return element.getAttribute("href") ?? element.getAttributeNS("http://www.w3.org/1999/xlink", "href");
}

/** The link that a click activates: the nearest element with an action of its own, if that is a link. */
function findLink(event: Event): Element | undefined {
  for (const node of event.composedPath().slice(0, event.bubbles ? undefined : 1) as HTMLInputElement[]) {
    const { localName, type } = node;
    if ((localName === "a" || localName === "area") && hrefOf(node) !== null) {
      return node.isContentEditable ? undefined : node;
    }
    if (localName === "input" && /checkbox|radio|file|color/.test(type)) return;
    if ((localName === "input" || localName === "button") && node.form && /submit|image|reset/.test(type)) return;
  }
}

/** A closed shadow root's listener sees the same click as the window's. */
const handled = new WeakSet<Event>();

/** https://html.spec.whatwg.org/multipage/links.html#following-hyperlinks-2 */
export function onClick(frame: Frame, event: MouseEvent): void {
  // A modified click opens a tab or a window, or saves the target. A plain `Event` activates nothing.
  if (event.button !== 0 || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  const link = findLink(event);
  if (!link || handled.has(event)) return;
  handled.add(event);
  asDefaultAction(event, () => {
    handled.delete(event);
    const href = hrefOf(link);
    const url = href !== null && navigableUrl(frame, href);
    if (!url) return;
    // Browsers ignore `download` on a link to another origin.
    const canDownload = /^(data|blob):/.test(url) || url.startsWith(`${frame.window.origin}/`);
    const downloadRequest = (canDownload ? link.getAttribute("download") : null) ?? undefined;
    const name = downloadRequest === undefined ? targetName(frame, link.getAttribute("target")) : "";
    const source = { sourceElement: link, userInitiated: event.isTrusted, downloadRequest };
    if (memberOf(chooseWindow(frame, name))?.follow(url, source) === false) event.preventDefault();
  });
}
