import { cp, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { serve } from "../../node/serve.ts";
import { serveRouterApp } from "../support/router-apps.ts";
import { startShop } from "../support/shops.ts";
import { afterSigningOut, walks } from "./walks.ts";

const FOLDER = "tests/apps/advice";

async function servePagesOf(app, library) {
  const [{ answer }, script] = await Promise.all([
    import(`../apps/advice/${app}.js`),
    readFile(`tests/apps/node_modules/${library}`),
  ]);
  return serve(({ url: path, headers }, response) => {
    const url = new URL(path, "http://localhost");
    const way = decodeURIComponent(/\bway=([^;]*)/.exec(headers.cookie ?? "")?.[1] ?? "");
    const [body, more] =
      url.pathname === "/library.js" ? [script, { "content-type": "text/javascript" }] : answer({ url, headers, way });
    response.writeHead(200, { "content-type": "text/html; charset=utf-8", ...more }).end(body);
  });
}

/** A shop's set-up, with these pages in place of its own. */
const inShop = (shop, app, own, production) => () =>
  startShop(shop, {
    production,
    routes: ["/"],
    async prepare(folder) {
      await rm(join(folder, own), { recursive: true });
      await cp(join(FOLDER, app), folder, { recursive: true });
      await cp(join(FOLDER, "shared.js"), join(folder, "shared.js"));
    },
  });

export const startNuxt = inShop("nuxt", "nuxt", "app");

const bothWays = (words) => [words, { words, ...afterSigningOut }];
const inPagesRouter = (words, rule, name) => ({
  ...walks[rule],
  words,
  from: `/old/${name}`,
  steps: walks[rule].steps.slice(1),
});

/**
 * By router, its app. A wording that names several ways to mend a bug has them in `ways`, each by some of its words,
 * which the app follows. One with its own steps is an object. Any other wording is one way.
 */
export const apps = {
  "React Router": {
    start: () => serveRouterApp("advice/react-router"),
    ways: {
      "entry-spam": ["navigate()", "setSearchParams()"],
      "duplicate-entry": ["navigate()", "setSearchParams()"],
      "close-pushes": ["navigate(-1)", "{ replace: true }"],
      "back-trap": ["navigate(to, { replace: true })", "<Navigate replace>", "replace(to) in a loader"].flatMap(
        bothWays,
      ),
      "state-overwritten": ["navigate(to", "setSearchParams(params"],
      "scroll-lost": ["<ScrollRestoration>"],
    },
  },
  "Vue Router": {
    start: () => serveRouterApp("advice/vue-router"),
    ways: {
      "state-lost": ["router.replace({ query })", "<KeepAlive>"],
      "back-trap": [...bothWays("router.replace()"), { words: "{ path, replace: true }", ...afterSigningOut }],
    },
  },
  "TanStack Router": {
    start: () => serveRouterApp("advice/tanstack-router"),
    ways: { "back-trap": ["redirect() in beforeLoad", "replace: true"].flatMap(bothWays) },
  },
  Angular: {
    start: () => serveRouterApp("advice/angular"),
    ways: {
      "close-pushes": ["Location.back()", "{ replaceUrl: true }"],
      "back-trap": ["UrlTree from a guard", "{ replaceUrl: true }"].flatMap(bothWays),
    },
  },
  SvelteKit: {
    start: () => serveRouterApp("advice/sveltekit"),
    ways: {
      "state-lost": ["snapshot", "in the URL"],
      "back-trap": bothWays("goto()"),
      "duplicate-entry": ["goto()", "data-sveltekit-replacestate"],
    },
  },
  "Next.js": {
    start: inShop("next-turbopack", "next", "app", true),
    ways: {
      "stale-title": ["generateMetadata()", inPagesRouter("next/head", "stale-title", "tea")],
      "back-trap": [...bothWays("router.replace()"), "redirect() on the server"],
      "duplicate-entry": ["router.replace()", "<Link replace>"],
      "state-overwritten": ["{ scroll: false }", inPagesRouter("{ shallow: true }", "state-overwritten", "tabs")],
    },
  },
  Astro: {
    start: inShop("astro", "astro", "src"),
    ways: {
      "stale-view": [{ words: "navigate()", steps: ["First item", "Next item", "About us", "Back"], ends: "Item 2" }],
      "back-trap": ['{ history: "replace" }', "Astro.redirect() on the server"],
      "duplicate-entry": ['{ history: "replace" }', "data-astro-history"],
    },
  },
  htmx: {
    start: () => servePagesOf("htmx", "htmx-2/dist/htmx.js"),
    ways: {
      "stale-restore": ["htmx:beforeHistorySave", 'hx-history="false"'],
      "back-trap": ["hx-replace-url", "HX-Replace-Url header", "htmx.ajax()"],
      "duplicate-entry": ["hx-replace-url", "htmx.ajax()"],
    },
  },
  Turbo: {
    start: () => servePagesOf("turbo", "@hotwired/turbo/dist/turbo.es2017-umd.js"),
    ways: {
      "stale-restore": ["turbo:before-cache", "data-turbo-temporary"],
    },
  },
};
