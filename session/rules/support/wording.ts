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

/** Gives what a sentence calls the page at a URL. */
export type NamePage = (url: string | null | undefined) => string;

export const place = (url: string | null | undefined): string => brief(pathOf(url));

/** "a", "a and b", "a, b and c" */
export const listed = (items: string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");

export const quoted = (text: string | undefined): string => `“${brief(text ?? "")}”`;

/** How the user came to a visit, as the subject of a sentence: "Back to /kettles". */
export function arrivalAt({ arrival, url }: Visit, page: NamePage): string {
  if (arrival?.type !== "traverse") return `Going to ${page(url)}`;
  const moved = arrival.delta ?? arrival.steps;
  return `${!moved ? "Returning" : moved < 0 ? "Back" : "Forward"} to ${page(url)}`;
}
