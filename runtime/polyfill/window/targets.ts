import { parseUrl } from "../urls.ts";
import { memberOf, type Frame } from "./frame.ts";
import { wrapAccessor, wrapMethod } from "./wrap.ts";

/** The windows that each frame has opened. They cannot be listed any other way. */
const opened = new WeakMap<Frame, Set<Window>>();

function findNamed(root: Window | null, name: string): Window | undefined {
  if (!root) return;
  if (memberOf(root) && root.name === name) return root;
  for (let index = 0; index < root.length; index++) {
    const found = findNamed(root[index]!, name);
    if (found) return found;
  }
}

/** https://html.spec.whatwg.org/multipage/document-sequences.html#the-rules-for-choosing-a-navigable */
export function chooseWindow(frame: Frame, name: string): Window | null | undefined {
  const { window } = frame;
  const keyword = name.toLowerCase();
  if (!name || keyword === "_self") return window;
  if (keyword === "_parent") return window.parent;
  if (keyword === "_top") return window.top;
  if (keyword === "_blank") return;
  const roots = [window, window.top, window.opener as Window | null, ...(opened.get(frame) ?? [])];
  return roots.map((root) => findNamed(root, name)).find(Boolean);
}

/** https://html.spec.whatwg.org/multipage/semantics.html#get-an-element's-target */
export function targetName({ document }: Frame, own: string | null): string {
  return own || (document.querySelector("base[target]")?.getAttribute("target") ?? "");
}

/** The absolute URL, unless it is invalid or a script, for which no navigate event fires. */
export function navigableUrl({ document }: Frame, url: string): string | undefined {
  const resolved = parseUrl(url, document.baseURI);
  return resolved?.startsWith("javascript:") ? undefined : resolved;
}

/** `window.open` with the name of a window that exists, and an iframe's `src` and `srcdoc`. */
export function patchTargeting(frame: Frame): void {
  const { window } = frame;
  const popups = new Set<Window>();
  opened.set(frame, popups);
  wrapMethod(window, "open", (_self, args, original) => {
    const [given, name, features] = args as Parameters<Window["open"]>;
    const url = given && navigableUrl(frame, String(given));
    const isNew = !name || (/noopener|noreferrer/i.test(features ?? "") && !String(name).startsWith("_"));
    const target = isNew ? undefined : chooseWindow(frame, String(name));
    if (url && memberOf(target)?.follow(url, {}) === false) return target;
    const popup = original() as Window | null;
    for (const earlier of popups) if (earlier.closed) popups.delete(earlier);
    if (popup) popups.add(popup);
    return popup;
  });

  for (const name of ["src", "srcdoc"] as const) {
    wrapAccessor(window.HTMLIFrameElement.prototype, name, "set", (iframe, [value], original) => {
      const member = memberOf(iframe.contentWindow);
      const url =
        name === "srcdoc"
          ? "about:srcdoc"
          : !iframe.hasAttribute("srcdoc") && value !== "" && navigableUrl(frame, value as string);
      const behavior = member && iframe.contentDocument!.readyState === "complete" ? "auto" : "replace";
      if (!url || member?.follow(url, {}, behavior) !== false) original();
    });
  }
}
