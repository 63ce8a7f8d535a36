const IN_VITE = "set build.sourcemap to true in vite.config";

/** By what a build tool calls its bundles, how to have it write source maps. */
const WAYS: [bundle: RegExp, way: string][] = [
  [/\/_next\/static\//, "set productionBrowserSourceMaps to true in next.config"],
  [/\/_nuxt\//, "set sourcemap.client to true in nuxt.config"],
  [/\/_astro\//, "set vite.build.sourcemap to true in astro.config"],
  [/\/_app\/immutable\//, IN_VITE],
  [/\/(main|chunk)-[A-Z\d]{8}\.js/, "build with ng build --source-map"],
  [/\/assets\/[^/]+-[\w-]{8}\.js/, IN_VITE],
  [/\.[\da-f]{8,20}(\.chunk)?\.js/, 'set devtool to "source-map" in webpack.config'],
];

/** How to get the developer's own line in place of a position in this bundle. */
export function howToMap(url: string): string {
  const way = WAYS.find(([bundle]) => bundle.test(url.slice(-200)))?.[1] ?? "build with source maps";
  return `For your own line, ${way} and serve the maps, or use the dev server.`;
}
