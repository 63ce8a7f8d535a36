import { useEffect, useLayoutEffect, useRef } from "react";
import { useLocation, useNavigate, useNavigationType } from "react-router";

export const here = () => window.location.pathname + window.location.search;

export function withQuery(changes) {
  const url = new URL(window.location.href);
  for (const [name, value] of Object.entries(changes)) {
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
  }
  return url.pathname + url.search;
}

/** Like `navigate`, but makes no second entry for the page that is showing. */
export function useGo() {
  const navigate = useNavigate();
  return (to, options) => navigate(to, { ...options, replace: options?.replace || to === here() });
}

export function useQuery() {
  const { search } = useLocation();
  const go = useGo();
  return {
    query: Object.fromEntries(new URLSearchParams(search)),
    setQuery: (changes, options) => go(withQuery(changes), options),
  };
}

export function useOnNavigation(listener) {
  const { key } = useLocation();
  useEffect(() => void listener(), [key]);
}

/** The router's own restoration runs before a page's data has come, when the page is still too short. */
export function useScrollRestoration() {
  const { key, pathname } = useLocation();
  const type = useNavigationType();
  const lastPath = useRef(pathname);
  useLayoutEffect(() => {
    history.scrollRestoration = "manual";
    const slot = `scroll ${key} ${pathname}`;
    let wanted = type === "POP" ? Number(sessionStorage.getItem(slot)) : undefined;
    if (type !== "POP" && lastPath.current !== pathname) scrollTo(0, 0);
    lastPath.current = pathname;

    const save = () => wanted === undefined && sessionStorage.setItem(slot, String(scrollY));
    const restore = () => {
      if (wanted === undefined) return;
      scrollTo(0, wanted);
      if (Math.abs(scrollY - wanted) < 2) wanted = undefined;
    };
    const growth = new ResizeObserver(restore);
    const listening = new AbortController();
    const options = { signal: listening.signal, passive: true };
    restore();
    save();
    growth.observe(document.getElementById("root"));
    addEventListener("scroll", save, options);
    for (const input of ["wheel", "pointerdown", "keydown"])
      addEventListener(input, () => (wanted = undefined), options);
    return () => {
      growth.disconnect();
      listening.abort();
    };
  }, [key, pathname, type]);
}
