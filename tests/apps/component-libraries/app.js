/**
 * The app that each kit draws. As it stands it keeps its filter and its page in variables, reads its tab from the URL
 * only on a click, and leaves its overlays open. With `fixed` in sessionStorage it has none of those bugs.
 */
const fixed = sessionStorage.getItem("fixed") !== null;
const PAGE_SIZE = 5;
const NAMES = [
  "Anchor",
  "Bollard",
  "Cleat",
  "Davit",
  "Ensign",
  "Fender",
  "Galley",
  "Halyard",
  "Inlet",
  "Jib",
  "Keel",
  "Lanyard",
];
const PARTS = NAMES.map((name, at) => ({ name, status: at % 3 === 2 ? "Sold" : "Stocked" }));

export const STATUSES = ["All", "Stocked", "Sold"];
export const TABS = ["Overview", "History"];

function fromUrl() {
  const query = new URLSearchParams(location.search);
  return {
    status: query.get("status") ?? "All",
    page: Number(query.get("page") ?? 1),
    tab: query.get("tab") ?? TABS[0],
  };
}

/** `render` gets what to draw, and what its controls do. */
export function start(render) {
  let state = { ...fromUrl(), overlay: "" };

  function set(changes) {
    state = { ...state, ...changes };
    const parts = PARTS.filter(({ status }) => state.status === "All" || status === state.status);
    const part = decodeURIComponent(location.pathname.slice(1));
    document.title = part || "Parts";
    render({
      ...state,
      part,
      rows: parts.slice((state.page - 1) * PAGE_SIZE, state.page * PAGE_SIZE),
      pages: Math.ceil(parts.length / PAGE_SIZE),
      open(name) {
        history.pushState(null, "", `/${name}`);
        set(fromUrl());
      },
      setList(list) {
        if (fixed)
          history.replaceState(null, "", `?${new URLSearchParams({ status: state.status, page: 1, ...list })}`);
        set({ page: 1, ...list });
      },
      setTab(tab) {
        history.pushState(null, "", `?tab=${tab}`);
        set({ tab });
      },
      show: (overlay) => set({ overlay }),
    });
  }

  addEventListener("popstate", () => set(fixed ? { ...fromUrl(), overlay: "" } : {}));
  set({});
}
