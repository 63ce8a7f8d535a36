import type { Failure } from "../../views/failure.ts";
import type { Facts } from "./facts.ts";
import type { NamePage, Variant } from "./rule.ts";
import { pathOf } from "../../urls.ts";
import type { Visit } from "../../views/visit.ts";

const QUOTED_LENGTH = 100;

/** Text from the page, on one line and short enough for a sentence. */
export function brief(text: string): string {
  const line = text
    .slice(0, QUOTED_LENGTH * 4)
    .replace(/\s+/g, " ")
    .trim();
  return line.length > QUOTED_LENGTH ? `${line.slice(0, QUOTED_LENGTH - 1)}…` : line;
}

/** The characters of a filter that a router keeps in the query as JSON. Others stay encoded, so a URL stays one word. */
const JSON_ESCAPES = /%(7B|7D|22|3A|2C|5B|5D)/gi;

/** Characters. The end of a long query is mostly defaults, such as the order and the size of a page. */
const QUERY_LENGTH = 50;

export function place(url: string | null | undefined): string {
  const path = pathOf(url).replace(JSON_ESCAPES, decodeURIComponent);
  const cut = path.includes("?") ? path.indexOf("&", path.indexOf("?") + QUERY_LENGTH) : -1;
  return brief(cut < 0 ? path : `${path.slice(0, cut)}&…`);
}

/** "a", "a and b", "a, b and c" */
export const listed = (items: string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");

export const quoted = (text: string | undefined): string => `“${brief(text ?? "")}”`;

/** The facts of a visit's arrival. */
export function arrivalOf({ arrival, url }: Visit): Facts {
  const moved = arrival?.delta ?? arrival?.steps;
  return {
    url,
    arrival: arrival?.type !== "traverse" ? "other" : !moved ? "traverse" : moved < 0 ? "back" : "forward",
  };
}

const ARRIVALS = { back: "Back", forward: "Forward", traverse: "Returning", other: "Going" };

/** Those as the subject of a sentence: "Back to /kettles". */
export const arrivalAt = ({ url, arrival = "other" }: Facts, page: NamePage): string =>
  `${ARRIVALS[arrival]} to ${page(url)}`;

/** How a page is broken, to follow "shows" in a sentence. */
export const FAILURES: Record<Failure["kind"], (failure: Pick<Facts, "quote" | "actual">) => string> = {
  resubmission: () => "the browser's request to send the form again",
  status: ({ actual, quote }) =>
    actual ? `an error ${actual}${quote ? ` (${quoted(quote)})` : ""}` : "the browser's page for a server error",
  type: ({ actual }) => `raw ${actual}`,
  fragment: () => "a bare fragment of HTML",
  message: ({ quote }) => quoted(quote),
  unset: ({ quote }) => quoted(quote),
  blank: () => "a blank page",
  empty: () => "nothing",
};

/** A variant for each way in which a page can be broken. */
export const failureVariants = (
  variantOf: (kind: Failure["kind"], shows: (facts: Facts) => string) => Variant,
): Record<string, Variant> =>
  Object.fromEntries(
    Object.entries(FAILURES).map(([kind, shows]) => [kind, variantOf(kind as Failure["kind"], shows)]),
  );
