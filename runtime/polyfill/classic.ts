import { installInWindow } from "./window/install-in-window.ts";

// The script for browsers, which leaves out what only jsdom and happy-dom need.
if (typeof window !== "undefined") installInWindow(window, { limit: 50 });
