import { ignore } from "../outcome.ts";
import { listen } from "../wrap.ts";
import { PATIENCE_MS } from "./displacement.ts";
import type { Frame } from "./frame.ts";

// No event says how the user answered a beforeunload prompt. But Chromium and WebKit ask a page's frames only once the
// page itself may be left, so an empty frame can tell. Firefox asks them all first.

/** Runs `listener` on beforeunload until the returned function is called. The page's own listeners alone can prompt. */
export function onBeforeUnload(frame: Frame, listener: () => void): () => void {
  const { window, mayPrompt } = frame;
  listen(window, "beforeunload", listener);
  frame.mayPrompt = mayPrompt;
  return () => window.removeEventListener("beforeunload", listener, true);
}

/**
 * To be called before the browser is asked to leave the document. Calls `onLeave` once the user has agreed, which is at
 * once where nobody will ask or the answer cannot be told, and else `onStay`.
 */
export function awaitPrompt(frame: Frame, onLeave: () => void, onStay: () => void): void {
  const { window, document } = frame;
  // Firefox names no vendor, and iOS fires no beforeunload.
  const canTell = frame.isApple ? !window.navigator.maxTouchPoints : window.navigator.vendor;
  const mayAsk = frame.mayPrompt || window.onbeforeunload;
  const witness = canTell && mayAsk && document.head?.appendChild(document.createElement("iframe"));
  if (!witness) return onLeave();
  listen(witness.contentWindow!, "beforeunload", () => {
    onStay = ignore;
    onLeave();
  });
  const end = (): void => {
    stopListening();
    witness.remove();
  };
  // No task runs while the prompt is up.
  const stopListening = onBeforeUnload(frame, () =>
    frame.later(() => {
      end();
      onStay();
    }),
  );
  frame.later(end, PATIENCE_MS);
}
