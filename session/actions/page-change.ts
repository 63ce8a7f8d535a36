import type { Change } from "../rules/support/change.ts";
import { pageKind } from "../routes.ts";
import { parametersOf, parseUrl } from "../urls.ts";

/** A call that writes history or asks for data, as it is known again in another tab. */
export interface PageCall {
  /** Such as `history.pushState`. A link, or an assignment to `location`, has none. */
  name: string | undefined;
  /** The kinds of URL that it was made at and for, and whether those were the same one. */
  from: string;
  to: string;
  repeats: boolean;
  /** The very URL. A change names it only where nothing else tells its call from a healthy one. */
  url?: string;
  /** Lines and columns of its stack, innermost first. An inline script's URL is that of any route. */
  positions: string[];
}

/** A change as a page is told it. A call is changed if its stack begins as one of these does. */
export interface PageChange {
  kind: Change["kind"];
  calls: PageCall[];
}

/** Values may be tokens, which differ from one tab to the next. */
function kindOf(url: string): string {
  const names = parametersOf(url).map(([name]) => name);
  const hasFragment = /^#(?!!?\/)./.test(parseUrl(url)?.hash ?? "");
  return `${pageKind(url)}?${names.sort().join("&")}${hasFragment ? "#" : ""}`;
}

export const describeCall = (name: string | undefined, from: string, to: string, positions: string[]): PageCall => ({
  name,
  from: pageKind(from),
  to: kindOf(to),
  repeats: from === to,
  url: to,
  positions,
});

export const isAimedAt = ({ kind, calls }: PageChange, made: PageCall): boolean =>
  calls.some(
    ({ name, from, to, repeats, url = made.url, positions }) =>
      to === made.to &&
      url === made.url &&
      (kind === "withhold" || (name === made.name && from === made.from && repeats === made.repeats)) &&
      positions.every((position, at) => position === made.positions[at]),
  );
