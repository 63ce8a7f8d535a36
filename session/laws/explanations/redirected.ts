import { pageKind } from "../../routes.ts";
import type { Explanation } from "../comparison.ts";

/** A button can sign out or end a flow in the app's memory alone, with no request. A link changes nothing. */
export const redirected: Explanation = {
  id: "redirected",
  because: "the user left by a button, and the app now redirects from that page to another route",
  explains: ({ law, earlier, visit }) =>
    law === "return" &&
    earlier.leftBy?.cause.element?.role === "button" &&
    pageKind(visit.url) !== pageKind(earlier.url),
};
