import type { Router } from "../router.ts";

export const vueRouter: Router = {
  name: "Vue Router",
  marks: ["position"],
  notes: ["back", "current", "forward", "replaced", "scroll"],
  // A browser keeps 50 entries, so a larger number with nothing of Vue Router's beside it is no entry's index.
  fits: (state) => "current" in state || (Number.isInteger(state["position"]) && Number(state["position"]) <= 50),
  index: [["position"]],
  // Nuxt's navigateTo() is a thin layer over it.
  code: /(node_modules|deps)\/vue-router|\/vue-router[\w.-]*\.m?js|\/nuxt\/dist\/app\/composables\/router/,
  files: ["vue-router"],
  fixes: {
    "stale-view": "watch route.params or route.query: the component is reused.",
    "stale-title": "set it in router.afterEach().",
    "state-lost": "call router.replace({ query }), or wrap the view in <KeepAlive>.",
    "overlay-left": "close it in onUnmounted().",
    "entry-spam": "use router.replace().",
    "close-pushes": "call router.back().",
    "forward-lost": "use router.replace() in watchers.",

    "back-trap":
      "return { path, replace: true } from a guard that Back runs into, and elsewhere call router.replace(). In Nuxt: navigateTo(to, { replace: true }).",
    "duplicate-entry": "use router.replace(), and leave out force: true.",
    "state-overwritten": "call router.replace({ query, state }).",
    "blocker-desync": "return false from onBeforeRouteLeave().",
    "scroll-lost": "return savedPosition from scrollBehavior().",
  },
};
