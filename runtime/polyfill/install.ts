import { installInWindow } from "./window/install-in-window.ts";

if (typeof window !== "undefined" && window.history) installInWindow(window, {});
