export default defineNuxtConfig({
  compatibilityDate: "2025-07-15",
  telemetry: false,
  devtools: { enabled: false },
  // Otherwise the Vite server that renders pages opens a WebSocket port of its own, on every interface.
  vite: { $server: { server: { ws: false } } },
  app: { head: { title: "Shop", htmlAttrs: { lang: "en" }, link: [{ rel: "icon", href: "data:," }] } },
});
