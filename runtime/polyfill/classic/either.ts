import { fillMissingParts } from "../partial/fill-missing-parts.ts";
import { installInWindow } from "../window/install-in-window.ts";

// The script for any browser. It leaves out what only jsdom and happy-dom need.
if (typeof window !== "undefined" && !installInWindow(window, { limit: 50 })) fillMissingParts(window);
