import { unlessItThrows } from "./wrap.ts";

// A frame that has been removed no longer creates its globals on first use.
const { URL } = globalThis;

export function parseUrl(url: string, base: string): string | undefined {
  return unlessItThrows(() => new URL(url, base).href);
}

export function withoutFragment(url: string): string {
  return url.split("#", 1)[0]!;
}

/** Whether going to `url` from `from` only scrolls: https://html.spec.whatwg.org/#navigate-fragid-step */
export function isFragmentNavigation(from: string, url: string): boolean {
  return url.startsWith(`${withoutFragment(from)}#`);
}

/** `location` does not show a text directive: https://wicg.github.io/scroll-to-text-fragment/#the-fragment-directive */
export function withoutDirective(url: string): string {
  return url.replace(/#:~:.*|(#.*?):~:.*/, "$1");
}

export function isHashChange(from: string, url: string): boolean {
  return from !== url && withoutFragment(from) === withoutFragment(url);
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#can-have-its-url-rewritten */
export function canRewriteUrl(from: string, url: string): boolean {
  // Both are serialized URLs, so the scheme, credentials, host and port are a prefix.
  const fixedPart = /^https?:\/\/[^/]*\/|^file:[^?#]*|^[^#]*/;
  return fixedPart.exec(from)![0] === fixedPart.exec(url)![0];
}
