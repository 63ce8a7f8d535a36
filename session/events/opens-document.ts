import type { EventOf, SessionEvent } from "./schema.ts";

/** Whether a document begins to show with this event: a new one, or one from the back/forward cache. */
export const opensDocument = (event: SessionEvent): event is EventOf<"document" | "pageshow"> =>
  event.type === "document" || event.type === "pageshow";

/** Whether it puts its frame on an entry, be it only with the browser's error page. */
export const commits = (event: SessionEvent): boolean =>
  event.type === "currententrychange" || event.type === "loaderror" || opensDocument(event);
