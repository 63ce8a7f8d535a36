import type { View } from "../events/schema.ts";
import { judgeAddress, writtenVisitBehind } from "../laws/address.ts";
import { linesOn } from "../laws/difference.ts";
import type { Judgement } from "../laws/judge.ts";
import { astrayIn, bestLine, headingAmong, linesOnlyIn, readAlike, shows } from "../views/compare.ts";
import { pageOf, parseUrl } from "../urls.ts";
import { findFailure, isLogin } from "../views/failure.ts";
import type { Visits } from "../views/visits.ts";
import { judgeFailures } from "./support/judge-failures.ts";
import { isOwn } from "./support/presence.ts";
import type { Rule } from "./support/rule.ts";
import { failureVariants, place, quoted } from "./support/wording.ts";

/** How many of the latest pages a fresh load is compared with. */
const COMPARED = 30;

/** A line that shows the page to be one of the app's other pages. */
function lineOfAnother(now: View, expected: View, url: string, { byUrl }: Visits): string | undefined {
  for (const other of Array.from(byUrl.values()).slice(-COMPARED).reverse()) {
    if (other.url === url || !other.first) continue;
    const [ours, theirs] = [linesOnlyIn(expected, other.first), linesOnlyIn(other.first, expected)];
    const plain = headingAmong(ours, expected) !== undefined || Math.min(ours.length, theirs.length) >= 2;
    const isNew = linesOnlyIn(now, other.first, expected).length > now.lines.length / 5;
    if (plain && theirs.length > 0 && !isNew && astrayIn(now, ours, theirs) >= 0.9) return bestLine(theirs, now);
  }
  return undefined;
}

/** The page has another main heading, and nothing explains that. */
function otherHeading(judgement: Judgement | undefined): string | undefined {
  // What the user made of the page is not in its URL.
  if (!judgement || judgement.expected.headings[0] !== judgement.earlier.first?.headings[0]) return undefined;
  const { differences, expected, actual } = judgement;
  const [was = "", is = ""] = [expected.headings[0], actual.headings[0]];
  return linesOn("lost", differences).includes(was) && linesOn("new", differences).includes(is) ? is : undefined;
}

/** The app changed the query and not the page, so the URL no longer says what the page shows. */
function lineLostWithQuery(judgement: Judgement | undefined): string | undefined {
  const { previous, first, url, arrival } = judgement?.earlier ?? {};
  const before = previous?.left;
  if (
    !judgement ||
    !first ||
    !before ||
    arrival?.cause.element?.role !== "link" ||
    pageOf(previous.url) !== pageOf(url)
  )
    return undefined;
  const lost = linesOn("lost", judgement.differences).filter((line) => shows(first, line));
  return parseUrl(previous.url)?.search !== parseUrl(url)?.search && readAlike(first, before)
    ? bestLine(lost, first)
    : undefined;
}

const afresh = (page: string, shows: string): string =>
  `Loaded directly, ${page} shows ${shows}, so a reload, a bookmark or a shared link does not lead to it.`;

export const brokenLinkToEntry: Rule = {
  id: "broken-link-to-entry",
  summary: "A URL that the app wrote does not work when it is reloaded",
  severity: "warning",
  fix: "Have the server answer this path with the app, and have the app render its first page from the URL.",
  law: "address",
  needsSameData: true,
  variants: {
    ...failureVariants((_, shows) => ({ message: (facts, page) => afresh(page(facts.url), shows(facts)) })),
    query: {
      message: ({ url, quote }, page) => afresh(page(url), `the page without ${quoted(quote)}`),
      fix: "Render the page from its query whenever that changes, or keep the query in the link.",
    },
    "other-page": {
      message: ({ url, quote }, page) => afresh(page(url), `another page (${quoted(quote)})`),
      fix: "Render the first page from the URL, as on popstate, and put in the URL all that the page needs.",
    },
  },
  yieldsTo: ["broken-return"],
  expects: ({ navigations: [write] }) => ({
    title: `${place(write?.url)} can be loaded directly`,
    kind: "own-page",
    renderedBy: write,
  }),
  watch: judgeFailures((visit, visits) => {
    const earlier = writtenVisitBehind(visit, visits);
    const expected = earlier?.first;
    if (!earlier?.arrival || !expected || isLogin(visit) || expected.login) return undefined;
    if (visit.wroteAt > earlier.start) return undefined;
    const failure = findFailure(visit, expected);
    // An entry that was written but never rendered does not tell what its page is.
    const wasRendered = !expected.still && !isOwn(earlier.arrival);
    const line =
      failure || !visit.view || !wasRendered
        ? undefined
        : (lineOfAnother(visit.view, expected, earlier.url, visits) ?? otherHeading(judgeAddress(visit, visits)));
    const lost = failure || line ? undefined : lineLostWithQuery(judgeAddress(visit, visits));
    if (!failure && (line ?? lost) === undefined) return undefined;
    const made = earlier.arrival.type === "traverse" ? earlier.original?.arrival : earlier.arrival;
    return {
      variant: failure?.kind ?? (lost ? "query" : "other-page"),
      facts: { url: earlier.url, quote: line ?? lost ?? failure?.quote, actual: failure?.actual },
      context: made ? [made] : [],
      ...(made ? { caller: made } : { stack: "" }),
      views: [expected, visit.view],
    };
  }),
};
