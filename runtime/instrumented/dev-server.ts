import { instrument } from "./instrument.ts";

// What `navscope/vite` serves. Vite's client brings it into workers too.
if (typeof document !== "undefined") {
  instrument(async () => {
    const { createDrawer } = await import("#drawer");
    // The plugin puts its own URLs in place of both names.
    return (tag, connection, past) => createDrawer(tag, connection, past, "#editor");
  });
  if (window === top) void navscope.showButton();
}
