/** Scripts that the background injects only where and while they are wanted. */
export const injectedScripts = {
  polyfill: { source: "extension/content/polyfill.ts", file: "injected/polyfill.js", world: "MAIN" },
  forcedPolyfill: {
    source: "extension/content/forced-polyfill.ts",
    file: "injected/forced-polyfill.js",
    world: "MAIN",
  },
  proposals: { source: "runtime/proposals/install.ts", file: "injected/proposals.js", world: "MAIN" },
  control: { source: "extension/content/control.ts", file: "injected/control.js", world: "MAIN" },
  views: { source: "extension/content/views.ts", file: "injected/views.js", world: "MAIN" },
  standby: { source: "extension/content/standby.ts", file: "injected/standby.js", world: "ISOLATED" },
} as const;

export type InjectedScript = keyof typeof injectedScripts;
