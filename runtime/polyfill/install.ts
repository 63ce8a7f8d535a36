import { installInWindow } from "./window/install-in-window.ts";

if (typeof window !== "undefined") installInWindow(window, { limit: 50 });
