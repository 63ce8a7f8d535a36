import { instrument } from "./instrument.ts";

// What `navscope/vite` serves. Vite's client brings it into workers too.
if (typeof document !== "undefined") {
  instrument(async () => (await import("#drawer")).createDrawer);
  if (window === top) void navscope.showButton();
}
