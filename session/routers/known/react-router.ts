import type { Router } from "../router.ts";

export const reactRouter: Router = {
  name: "React Router",
  marks: ["idx"],
  notes: ["key", "usr", "masked"],
  fits: ({ idx }) => typeof idx === "number",
  appState: ({ usr }) => usr,
  index: [["idx"]],
  besideKey: ["idx", "usr"],
  code: /(node_modules|deps)\/(react-router|@remix-run[/_]router)/,
  files: ["react-router", "react-router-dom"],
  fixes: {
    "stale-view":
      "read useParams() and useSearchParams() on every render, list them in your effects, and navigate only through the router.",
    "stale-title": "render a <title> in each route.",
    "state-lost": "keep it in useSearchParams(), set with { replace: true }.",
    "overlay-left": "undo it in the effect's clean-up.",
    "entry-spam": "pass { replace: true } to navigate() or setSearchParams().",
    "close-pushes": "call navigate(-1), or pass { replace: true }.",
    "forward-lost": "pass { replace: true } when you navigate in an effect.",

    "back-trap":
      "call navigate(to, { replace: true }), or render <Navigate replace>. Where the URL is already the request's, as on Back, throw replace(to) in a loader, and not redirect(to).",
    "duplicate-entry": "pass { replace: true } to navigate() or setSearchParams() when nothing changes.",
    "state-overwritten": "call navigate(to, { replace: true, state }) or setSearchParams(params, { replace: true }).",
    "blocker-desync": "use useBlocker().",
    "scroll-lost": "render <ScrollRestoration>, and load the data in a loader.",
  },
};
