import type { Policy } from "../../session/findings/policy.ts";
import { instrument } from "./instrument.ts";

// What `navscope/vite` serves. Vite's client brings it into workers too.
if (typeof document !== "undefined") {
  instrument(async () => {
    const { createDrawer } = await import("#drawer");
    // The plugin puts its own values in place of these names.
    return (tag, connection, past) =>
      createDrawer(tag, connection, past, {
        editor: "#editor",
        report: "#report",
        policy: JSON.parse("#policy") as Policy,
      });
  });
  if (window === top) void navscope.showButton();
}
