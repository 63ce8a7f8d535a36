/** A request that did not get the site's own answer. `busy`: the server said 429 or 503. */
export interface Refusal {
  reason: "method" | "origin" | "harmful" | "excluded" | "busy";
  /** Such as `POST /api/basket`. */
  request: string;
}
