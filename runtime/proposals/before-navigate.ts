import { veto, watchAttempts } from "./base/attempts.ts";
import { addEventHandler, requireNavigation } from "./base/extend.ts";

export interface BeforeNavigateEvent extends Event {
  readonly url: string;
}

/** Adds `history.onbeforenavigate`. */
export function installBeforeNavigate(): void {
  requireNavigation();
  if ("onbeforenavigate" in history) return;
  // `history` is no event target.
  const standIn = new EventTarget();
  addEventHandler(History.prototype, "beforenavigate", () => standIn);
  watchAttempts({
    start({ event }) {
      const { destination, sourceElement, cancelable } = event;
      const { url } = destination;
      if (!URL.canParse(url) || new URL(url).origin !== location.origin || event.downloadRequest !== null) return;
      // The navigate event names a form's button, if one was pressed.
      const target = (sourceElement as Partial<HTMLButtonElement> | null)?.form ?? sourceElement;
      const fired = Object.defineProperties(new Event("beforenavigate", { cancelable }), {
        url: { value: url, enumerable: true },
        target: { value: sourceElement instanceof HTMLFormElement ? sourceElement : (target ?? history) },
      });
      if (!standIn.dispatchEvent(fired)) veto(event);
    },
  });
}
