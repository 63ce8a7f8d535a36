import { listed } from "../../session/diagnoses/wording.ts";
import { pageKind } from "../../session/routes.ts";
import type { Refusal } from "../bounds/refusal.ts";
import { soundsLikeReport } from "../bounds/request.ts";
import type { Traffic } from "../bounds/traffic.ts";
import { showsAtMost, type FirstPage } from "./first-page.ts";
import type { Stop } from "./stop.ts";

const NAMED = 4;

const quoted = (word: string): string => (/^[\w/.:@,-]+$/.test(word) ? word : `'${word.replaceAll("'", "*")}'`);
const namesOf = (refusals: Refusal[]): string =>
  listed([...new Set(refusals.map(({ request }) => request))].slice(0, NAMED));

const patternOf = ({ url }: Refusal): string => pageKind(url.replace(/#.*/, "")).replaceAll(":id", "*");

/** Ready to paste into a shell. */
function adviseOn(refusals: Refusal[]): string {
  const readable = refusals.filter(({ operation }) => operation !== "unknown");
  if (readable.length === 0)
    return "Nothing in it shows whether it reads or writes, so it needs --allow-post, and a database that you can throw away.";
  const patterns = [...new Set(readable.map(patternOf))].slice(0, NAMED);
  return `If that only reads, pass ${patterns.map((pattern) => `--allow-read ${quoted(pattern)}`).join(" ")}`;
}

/** The page asked for its data in a way that the audit refused, and has next to nothing to show. */
export function findRefusedRead(page: FirstPage, { reads }: Traffic): Stop | undefined {
  const { usable, view, redrew, failures } = page;
  const refused = page.refusals.filter(
    ({ reason, operation, url }) =>
      reason === "method" && operation !== "mutation" && (operation || !soundsLikeReport(url)),
  );
  if (refused.length === 0) return undefined;
  // A page may as well POST to count its visit, and then neither waits for the answer nor misses it.
  const missesIt = usable.length === 0 || view?.waits !== undefined || failures.some(({ kind }) => kind === "error");
  const isEmpty = refused.some(({ operation }) => operation === "query")
    ? showsAtMost(page, 2, 8) || (reads.sent === 0 && showsAtMost(page, 12, 25))
    : (missesIt && showsAtMost(page, 0, 4)) || (redrew && showsAtMost(page, 1, 4));
  if (!isEmpty) return undefined;
  const cause = `The page shows next to nothing without ${namesOf(refused)}, which the audit refused, since it sends only GET and HEAD.`;
  return { kind: "refused-read", cause, advice: adviseOn(refused) };
}

/** Over a whole audit. */
export function describeRefusedReads({ reads }: Traffic): Stop | undefined {
  const { sent, refused, examples } = reads;
  if (refused <= sent) return undefined;
  const all = Array.from(examples.values());
  const cause = `The audit refused most of the requests for data that pages made as they opened (${refused} of ${refused + sent}), such as ${namesOf(all)}.`;
  return { kind: "refused-read", cause, advice: adviseOn(all) };
}
