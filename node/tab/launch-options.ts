import type { LaunchOptions } from "playwright-core";

/** Playwright turns off the back/forward cache and the throttle on history writes, and some bugs show only with them. */
export const AS_A_USER_HAS_IT: LaunchOptions = {
  ignoreDefaultArgs: ["--disable-back-forward-cache", "--disable-ipc-flooding-protection"],
};

/**
 * Each context is a window, and each window renders its toolbar and its address bar's popups in pages of their own, which
 * costs twice what the app's page does. The switch replaces Playwright's, so the other lists restate what that is for.
 */
const UNUSED_FEATURES = [
  "InitialWebUI,PreloadTopChromeWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIReloadButton,SpareRendererForSitePerProcess",
  "DestroyProfileOnBrowserClose,DialMediaRouteProvider,GlobalMediaControls,HttpsUpgrades,LensOverlay,MediaRouter,OptimizationHints,PaintHolding,Translate",
  "AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,HttpsFirstBalancedModeAutoEnable,NetworkTimeServiceQuerying,PreconnectToSearch,TcpPortRandomizationWin,msForceBrowserSignIn",
];

/** For a browser that opens one context after another. */
export const FOR_MANY_CONTEXTS: string[] = [`--disable-features=${UNUSED_FEATURES.join(",")}`];
