/** `drawer/drawer.ts`, bundled with the panel. An app's bundler makes it a chunk of its own. */
declare module "#drawer" {
  export const createDrawer: import("./open-drawer.ts").CreateDrawer;
}
