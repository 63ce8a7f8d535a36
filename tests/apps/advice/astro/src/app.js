import { navigate } from "astro:transitions/client";
import { unzoom, way, wipeState, zoom } from "../shared.js";

const go = (url, more) => navigate(url, { history: way ? "replace" : "push", ...more });

const actions = {
  next() {
    if (way) return navigate("?id=2");
    history.pushState(null, "", "?id=2");
    document.querySelector("h1").textContent = "Item 2";
  },
  zoom() {
    zoom();
    document.querySelector("#kept").append(document.querySelector("#cover"));
  },
  tab: () => (way ? go("?tab=2", { state: { tab: 2 } }) : wipeState()),
  // The router skips a push of the same URL by itself, so the bug takes the History API.
  find: () => (way ? go("?q=tea") : history.pushState(history.state, "", "?q=tea")),
};

addEventListener("click", ({ target }) => actions[target.id]?.());
addEventListener("input", ({ target }) => go(`?q=${target.value}`));
document.addEventListener("astro:page-load", () => location.pathname === "/account" && go("/login"));
if (way) document.addEventListener("astro:before-swap", unzoom);
