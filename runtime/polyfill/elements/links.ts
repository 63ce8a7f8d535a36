import { ignore } from "../outcome.ts";
import { installationIn, isSameOrigin, type Page } from "../page.ts";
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

/** https://html.spec.whatwg.org/multipage/links.html#hyperlink-auditing */
function sendPing(page: Page, address: string, from: string, url: string): void {
  const headers = { "content-type": "text/ping", "ping-from": from, "ping-to": url };
  // Another origin gets none of these headers, which would take its consent.
  const mode = isSameOrigin(page, address) ? "cors" : "no-cors";
  page.window
    .fetch(address, { method: "POST", body: "PING", headers, mode, keepalive: true, referrer: "" })
    .catch(ignore);
}

/** https://html.spec.whatwg.org/multipage/links.html#following-hyperlinks-2 */
export function onClick(page: Page, event: MouseEvent): void {
  if (isModifiedClick(event)) return;
  const path = event.composedPath() as HTMLAnchorElement[];
  const link = path.find((element, index) => (event.bubbles || !index) && takesClick(element, path));
  if (!link || !hrefOf(link) || link.isContentEditable) return;
  asDefaultAction(page, event, () => {
    const href = hrefOf(link);
    if (!href || link.ownerDocument !== page.document || (link.localName === "area" && !link.isConnected)) return;
    const place = (path[0] as Partial<HTMLImageElement>).isMap
      ? `?${event.offsetX},${event.offsetY}`.replace(/-\d+/g, "0")
      : "";
    // An HTML link's own property has the query in the document's encoding.
    const url = navigableUrl(page, (link.search ? link.href : href.value) + place);
    if (!url) return;
    // Browsers ignore `download` on a link to another origin.
    const canDownload = /^(data|blob):/.test(url) || isSameOrigin(page, url);
    const downloadRequest = (canDownload ? link.getAttribute("download") : null) ?? undefined;
    const target = chooseWindow(
      page,
      downloadRequest === undefined ? targetName(page, link.getAttribute("target")) : "",
    );
    const source = { sourceElement: link, userInitiated: event.isTrusted, downloadRequest };
    // Following the link may change the document's URL.
    const from = page.location.href;
    const pings = link.ping?.match(/\S+/g)?.map((ping) => navigableUrl(page, ping)) ?? [];
    if (installationIn(target)?.follow(url, source) !== false) return;
    // Firefox, which names no vendor, sends none.
    for (const ping of pings)
      if (ping && !page.isSimulated && page.window.navigator.vendor) sendPing(page, ping, from, url);
    const opensSomething = path
      .slice(0, path.indexOf(link))
      .some((inner) => inner.matches?.("[popovertarget],[commandfor]"));
    if (event.cancelable && !opensSomething) return withholdDefault(page, event);
    // The click cannot be cancelled, or has more to do. Only a link with no address keeps the browser from following it.
    link.removeAttributeNode(href);
    const restore = (): unknown => link.setAttributeNode(href);
    // After a user's click, microtasks run before the default action.
    if (event.isTrusted) page.later(restore);
    else queueMicrotask(restore);
  });
}
