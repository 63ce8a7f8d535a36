import { installInWindow } from "../window/install-in-window.ts";

// What the loader gets for a browser with no API.
installInWindow(window, { limit: 50 });
