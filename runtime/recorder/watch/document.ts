import { listen, undoAll } from "../builtins.ts";
import { flag, type Context } from "../context.ts";
import { encodeRead } from "../describe/value.ts";
import { describeActivation, takeSnapshot } from "../describe/snapshot.ts";
import { clip, recordableUrl } from "../describe/text.ts";

/** Records the document's life, and the History API's own events. */
export function watchDocument(context: Context, navigation: () => Navigation | undefined): () => void {
  return undoAll([
    // Not `load` itself: a capturing listener for that would run for every image too. This follows it at once.
    listen(window, "pageshow", (event: PageTransitionEvent) => {
      if (!event.isTrusted) return;
      if (event.persisted) {
        context.open = [];
        context.emit({
          type: "pageshow",
          ...takeSnapshot(navigation(), context.active),
          activation: describeActivation(navigation()),
        });
      } else if (context.active) {
        context.emit({ type: "load", title: clip(document.title, 500) });
      }
    }),
    listen(window, "pagehide", (event: PageTransitionEvent) => {
      if (!event.isTrusted) return;
      const { persisted } = event;
      const unloadListener = flag(!persisted && (context.unload ?? window.onunload));
      context.emit(
        { type: "pagehide", persisted, scroll: context.scroll, unloadListener },
        unloadListener && context.unload?.stack,
      );
    }),
    listen(window, "popstate", (event: PopStateEvent) => {
      // A polyfill may send a stand-in for the browser's event, which is no fake if it comes with a navigation.
      const synthetic = flag(!event.isTrusted && (context.by || context.open.length === 0));
      context.emit({
        type: "popstate",
        state: context.active ? encodeRead(() => event.state) : undefined,
        synthetic,
        by: context.by,
      });
    }),
    listen(window, "hashchange", (event: HashChangeEvent) => {
      const { oldURL, newURL } = event;
      context.emit({
        type: "hashchange",
        oldURL: recordableUrl(oldURL),
        newURL: recordableUrl(newURL),
        synthetic: flag(!event.isTrusted),
      });
    }),
  ]);
}
