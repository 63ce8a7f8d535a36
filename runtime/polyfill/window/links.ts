import { asDefaultAction } from "./default-action.ts";
import { memberOf, type Frame } from "./frame.ts";
import { chooseWindow, navigableUrl, targetName } from "./targets.ts";

/** Elements with an activation behaviour of their own. The nearest one to a click gets it. */
const ACTIVATABLE = ":any-link,[type=checkbox],[type=radio],form :is([type=submit],button:not([type=button]))";

/** https://html.spec.whatwg.org/multipage/links.html#following-hyperlinks-2 */
export function onClick(frame: Frame, event: MouseEvent): void {
  // A modified click opens a tab or a window, or saves the target. A plain `Event` activates nothing.
  if (event.button !== 0 || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  const path = event.composedPath() as HTMLElement[];
  const link = path.find((node, index) => (event.bubbles || !index) && node.matches?.(ACTIVATABLE));
  if (!link || link.isContentEditable) return;
  asDefaultAction(event, () => {
    const href = link.getAttributeNode("href") ?? link.getAttributeNode("xlink:href");
    const url = href && navigableUrl(frame, href.value);
    if (!url) return;
    // Browsers ignore `download` on a link to another origin.
    const canDownload = /^(data|blob):/.test(url) || url.startsWith(`${frame.window.origin}/`);
    const downloadRequest = (canDownload ? link.getAttribute("download") : null) ?? undefined;
    const target = chooseWindow(frame, targetName(frame, link.getAttribute("target")));
    const source = { sourceElement: link, userInitiated: event.isTrusted, downloadRequest };
    if (memberOf(target)?.follow(url, source) !== false) return;
    if (event.cancelable) return event.preventDefault();
    // Only a link with no address keeps the browser from following a script's uncancelable click.
    link.removeAttributeNode(href);
    queueMicrotask(() => link.setAttributeNode(href));
  });
}
