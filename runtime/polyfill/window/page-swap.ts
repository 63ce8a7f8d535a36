import { newEntry } from "../entries.ts";
import { abortOngoingNavigation } from "../outcome.ts";
import { defineValue } from "../webidl.ts";
import { listen } from "../wrap.ts";
import { createActivation } from "../interfaces/activation.ts";
import type { Frame } from "./frame.ts";
import { findNearest } from "./marker.ts";
import { fireDepartingTraversal } from "./traverse.ts";

/**
 * https://html.spec.whatwg.org/multipage/browsing-the-web.html#fire-the-pageswap-event
 * A browser without the API still says how and for which URL the page is left. The page gets that in our entries.
 */
export function watchPageSwap(frame: Frame): void {
  listen<PageSwapEvent>(frame.window, "pageswap", (event) => {
    const { current, departure } = frame;
    const { activation } = event;
    const url = activation?.entry?.url;
    if (!url) return;
    const { navigationType } = departure?.url === url ? departure : activation;
    let entry = navigationType === "reload" ? current : undefined;
    // WebKit names a traversal's entry by its URL alone.
    if (navigationType === "traverse")
      entry = departure?.entry ?? findNearest(frame, current, (one) => one.url === url);
    // The browser's buttons and `location` have had no navigate event.
    if (!departure) {
      abortOngoingNavigation(frame);
      frame.departure = { navigationType, url };
      if (entry && entry !== current) fireDepartingTraversal(frame, entry, { userInitiated: true });
    }
    entry ??= newEntry(url, "", 0, navigationType === "replace" ? current : undefined);
    defineValue(event, "activation", createActivation(frame, navigationType, entry, current));
  });
}
