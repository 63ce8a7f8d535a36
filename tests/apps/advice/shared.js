/** The words of a fix that the app is to follow. With none, each of its pages has its bug. */
export const way = decodeURIComponent(/\bway=([^;]*)/.exec(globalThis.document?.cookie ?? "")?.[1] ?? "");

export const LINKS = {
  "/about": "About us",
  "/items/1": "First item",
  "/tea": "Our tea",
  "/list": "The list",
  "/gallery": "The gallery",
  "/search": "The search",
  "/guide": "The guide",
  "/report": "The report",
  "/account": "My account",
  "/tabs": "The tabs",
  "/edit": "The editor",
  "/long": "The archive",
};

export const isMember = () => /\bmember=1/.test(document.cookie);
export const setMember = (is) => void (document.cookie = `member=${Number(is)}; path=/`);

let visits = 0;
export const nextVisit = () => String(++visits);

export const SHEET = { position: "fixed", inset: "0", background: "#0008" };

export function zoom() {
  const cover = Object.assign(document.createElement("div"), { id: "cover", textContent: "A closer look" });
  Object.assign(cover.style, SHEET);
  document.body.append(cover);
}
export const unzoom = () => document.querySelector("#cover")?.remove();

export const wipeState = () => history.replaceState(null, "", "?tab=2");

/** A blocker of its own, which miscounts its way back. */
export const blockByHand = () => addEventListener("popstate", () => history.go(2), { once: true });

export const loadArchive = () => new Promise((resolve) => setTimeout(resolve, 200, "5000px"));
