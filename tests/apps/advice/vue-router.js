import { KeepAlive, createApp, h, onMounted, onUnmounted, ref, watch } from "vue";
import { RouterLink, RouterView, createRouter, createWebHistory, onBeforeRouteLeave, useRoute } from "vue-router";
import { LINKS, SHEET, blockByHand, isMember, nextVisit, setMember, unzoom, way, wipeState, zoom } from "./shared.js";

const page = (title, ...children) => h("main", [h("h1", title), ...children]);
const button = (text, onClick) => h("button", { onClick }, text);
const go = (to) => router[way ? "replace" : "push"](to);

const pages = {
  "/": () => () =>
    page(
      "Home",
      button("Join", () => (setMember(true), router.push("/account"))),
    ),
  "/about": () => () => page("About"),
  "/login": () => () => page("Members only"),
  "/items/:id"() {
    const route = useRoute();
    const id = ref(route.params.id);
    if (way)
      watch(
        () => route.params.id,
        (now) => (id.value = now),
      );
    function toNext() {
      id.value = "2";
      void router.push("/items/2");
    }
    return () =>
      page(
        `Item ${String(id.value)}`,
        button("Next item", toNext),
        h(RouterLink, { to: "/items/3" }, () => "Third item"),
      );
  },
  "/tea": () => () =>
    page(
      "Tea",
      button("To coffee", () => (way || (document.title = "Coffee"), router.push("/coffee"))),
    ),
  "/coffee": () => () => page("Coffee"),
  "/list"() {
    const ticked = ref("stock" in useRoute().query);
    function onChange() {
      ticked.value = true;
      if (way.includes("replace")) void router.replace({ query: { stock: "1" } });
    }
    return () =>
      page("List", h("label", [h("input", { type: "checkbox", checked: ticked.value, onChange }), "In stock"]));
  },
  "/gallery"() {
    if (way) onUnmounted(unzoom);
    return () => page("Gallery", button("Zoom", zoom));
  },
  "/search": () => () =>
    page(
      "Search",
      h("input", { "aria-label": "Words", onInput: ({ target }) => go({ query: { q: target.value } }) }),
      button("Find tea", () => go({ query: { q: "tea" }, force: !way })),
    ),
  "/guide"() {
    const route = useRoute();
    const close = () => (way ? router.back() : router.push("/guide"));
    const sheet = () => "open" in route.query && h("div", { style: SHEET }, [h("h2", "Sizes"), button("Close", close)]);
    return () =>
      page(
        "Guide",
        button("Open", () => router.push("/guide?open")),
        sheet(),
      );
  },
  "/report"() {
    const route = useRoute();
    watch(
      () => route.path,
      (path) => path === "/report" && go({ query: { visit: nextVisit() } }),
      { immediate: true },
    );
    return () => page("Report");
  },
  "/account"() {
    onMounted(() => isMember() || go("/login"));
    return () =>
      page(
        "Account",
        button("Quit", () => (setMember(false), (hasQuit = true), router.push("/login"))),
      );
  },
  "/tabs": () => () =>
    page(
      "Tabs",
      button("Second tab", way ? () => router.replace({ query: { tab: "2" }, state: { tab: 2 } }) : wipeState),
      button("Third tab", () => history.replaceState(history.state, "", "?tab=3")),
      button("First tab", () => history.replaceState(history.state, "", "/tabs")),
    ),
  "/edit"() {
    if (way) onBeforeRouteLeave(() => false);
    else blockByHand();
    return () => page("Editor");
  },
  "/long": () => () => page("Archive", h("div", { style: { height: "5000px" } })),
};

const router = createRouter({
  history: createWebHistory(),
  routes: Object.entries(pages).map(([path, setup]) => ({ path, component: { setup } })),
  scrollBehavior: (_to, _from, savedPosition) => (way && savedPosition) || { top: 0 },
});

/** After "Quit" a guard keeps the user out, where before that the page itself does. */
let hasQuit = false;
router.beforeEach(({ path }) => {
  if (path !== "/account" || !hasQuit || way.includes("router.replace")) return true;
  return way ? { path: "/login", replace: true } : "/login";
});
if (way.includes("afterEach")) router.afterEach(({ path }) => void (document.title = path));

const links = Object.entries(LINKS).map(
  ([to, text]) =>
    () =>
      h(RouterLink, { to }, () => text),
);
const kept = ({ Component }) => h(KeepAlive, [Component && h(Component)]);
createApp({
  render: () => [
    h(
      "nav",
      { style: { position: "sticky", top: 0 } },
      links.map((link) => link()),
    ),
    way.includes("KeepAlive") ? h(RouterView, null, { default: kept }) : h(RouterView),
  ],
})
  .use(router)
  .mount("#app");
