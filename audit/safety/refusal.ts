/** A request that did not get the site's own answer. `busy`: the server said 429 or 503. */
export interface Refusal {
  reason: "method" | "origin" | "harmful" | "excluded" | "busy";
  /** Such as `POST /api/basket`. */
  request: string;
  url: string;
  /** The URL of the page that asked. */
  page?: string;
  /** It would pass if a page were seen to send it by itself. */
  isLearnable?: boolean;
  /** The page asked for it by itself, as it loaded. */
  unprompted?: boolean;
  /** What its GraphQL does, if it has any. */
  operation?: Operation;
}

/** `unknown`: its text is stored on the server, or could not be read. */
export type Operation = "query" | "mutation" | "unknown";
