export { applyPolyfill, type ApplyPolyfillOptions } from "./apply-polyfill.ts";
export { createHistory } from "./create-history.ts";
export { createNavigation, type CreateNavigationOptions, type InitialEntry } from "./create-navigation.ts";
export { resetPolyfill, type ResetPolyfillOptions } from "./reset-polyfill.ts";
