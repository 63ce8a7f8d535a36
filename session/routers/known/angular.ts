import type { Router } from "../router.ts";

export const angular: Router = {
  name: "Angular",
  marks: ["navigationId"],
  notes: ["ɵrouterPageId", "ɵrouterUrl"],
  index: [["ɵrouterPageId"]],
  code: /@angular[/_]router|\/packages\/router\/src\//,
  // On the Navigation API it turns anyone else's replace into a push, unless the URL is already the current one.
  rendering: { by: "url-first", info: { ɵrouterInfo: { intercept: false } } },
  infoKey: "ɵrouterInfo",
  cancelsByRejecting: true,
  // To undo a traversal it writes the id of the last navigation that succeeded. A redirect has a new one.
  redirects: (left, written) => Number(written?.["navigationId"]) > Number(left?.["navigationId"]),
  fixes: {
    "stale-view": "subscribe to paramMap or queryParamMap, and do not read the snapshot once: the component is reused.",
    "stale-title": "give the route a title.",
    "state-lost":
      "call router.navigate([], { queryParams, replaceUrl: true }), and bind the controls to queryParamMap.",
    "overlay-left": "close it in ngOnDestroy().",
    "entry-spam": "pass { replaceUrl: true }.",
    "close-pushes": "call Location.back(), or pass { replaceUrl: true }.",
    "forward-lost": "pass { replaceUrl: true } when you navigate from a subscription to the route.",

    "back-trap": "return a UrlTree from a guard, or pass { replaceUrl: true } to router.navigate().",
    "duplicate-entry": "pass { replaceUrl: true }.",
    "state-overwritten": "call router.navigate([], { queryParams, replaceUrl: true }).",
    "blocker-desync": 'provide withRouterConfig({ canceledNavigationResolution: "computed" }).',
    "scroll-lost": 'provide withInMemoryScrolling({ scrollPositionRestoration: "enabled" }).',
  },
};
