import { createApp, h, ref, shallowRef } from "vue";
import { RouterLink, RouterView, createRouter, createWebHistory, onBeforeRouteLeave } from "vue-router";

const link = (to, text, replace) => h(RouterLink, { to, replace }, () => text);
const page = (title, ...children) => h("main", [h("h1", title), ...children]);
const view = (render) => ({ render: () => render(router.currentRoute.value) });

function goBack() {
  router.back();
}

function submitSearch(event) {
  event.preventDefault();
  void router.push({ path: "/search", query: { q: new FormData(event.currentTarget).get("q") } });
}

const Editor = {
  setup() {
    const dirty = ref(false);
    const decide = shallowRef();
    onBeforeRouteLeave(
      () =>
        !dirty.value || new Promise((resolve) => (decide.value = resolve)).finally(() => (decide.value = undefined)),
    );
    return () =>
      page(
        "Edit",
        h("label", [
          "Unsaved",
          h("input", { type: "checkbox", onChange: (event) => (dirty.value = event.target.checked) }),
        ]),
        decide.value &&
          h("p", [
            h("button", { onClick: () => decide.value(true) }, "Leave"),
            h("button", { onClick: () => decide.value(false) }, "Stay"),
          ]),
      );
  },
};

const router = createRouter({
  history: createWebHistory(),
  routes: [
    { path: "/", component: view(() => page("Home")) },
    {
      path: "/products",
      component: view(({ query }) =>
        page(
          query.sort ? `Products by ${query.sort}` : "Products",
          link("/products/1", "Item 1"),
          " ",
          link("/products/2", "Item 2"),
          " ",
          link("/products?sort=price", "Sort by price", true),
        ),
      ),
    },
    {
      path: "/products/:id",
      beforeEnter: () => new Promise((resolve) => setTimeout(resolve, 20)),
      component: view(({ params }) => page(`Item ${params.id}`, h("button", { onClick: goBack }, "Go back"))),
    },
    { path: "/about", component: view(() => page("About")) },
    { path: "/account", component: view(() => page("Account")), beforeEnter: () => "/login" },
    { path: "/login", component: view(() => page("Log in")) },
    {
      path: "/search",
      component: view(({ query }) =>
        page(
          query.q ? `Results for ${query.q}` : "Search",
          h("form", { onSubmit: submitSearch }, [
            h("label", ["Query", h("input", { name: "q" })]),
            h("button", "Find"),
          ]),
        ),
      ),
    },
    { path: "/edit", component: Editor },
  ],
});

const links = {
  "/": "Home",
  "/products": "Products",
  "/about": "About",
  "/account": "Account",
  "/search": "Search",
  "/edit": "Edit",
};
createApp({
  render: () => [
    h(
      "nav",
      Object.entries(links).flatMap(([to, text]) => [link(to, text), " "]),
    ),
    h(RouterView),
  ],
})
  .use(router)
  .mount("#app");
