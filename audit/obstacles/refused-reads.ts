import { listed } from "../../session/rules/support/wording.ts";
import { plural } from "../../session/plain-text.ts";
import type { Refusal } from "../safety/refusal.ts";
import { soundsLikeReport } from "../safety/request.ts";
import { describeSignature } from "../safety/signature.ts";
import type { Traffic } from "../safety/traffic.ts";
import { isOnMostPages, type Coverage } from "../coverage.ts";
import { showsAtMost, type FirstPage } from "./first-page.ts";
import type { Stop } from "./stop.ts";

const NAMED = 4;

const namesOf = (refusals: Refusal[]): string =>
  listed([...new Set(refusals.map(({ request }) => request))].slice(0, NAMED));

const ADVICE = "To let through what pages send as they open, pass --learn-reads";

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
  return { kind: "refused-read", cause, advice: ADVICE };
}

/** Over a whole audit. */
export function describeRefusedReads({ reads }: Traffic): Stop | undefined {
  const { sent, refused, examples } = reads;
  if (refused === 0) return undefined;
  const share = refused > sent ? "most" : "some";
  const cause = `The audit refused ${share} of the requests for data that pages made as they opened (${refused} of ${refused + sent}), such as ${namesOf(Array.from(examples.values()))}.`;
  return { kind: "refused-read", cause, advice: ADVICE };
}

/** A server action or a query is a page's data. One other request that is always the same may only count visits. */
export function lacksItsData({ reads, pagesLacking }: Traffic, coverage: Coverage): boolean {
  const { sent, refused, operations, examples } = reads;
  const isNamed = Array.from(operations.byEndpoint.values()).some(([first]) => first?.name !== undefined);
  if (isNamed || Array.from(examples.values()).some(({ operation }) => operation === "query")) return true;
  return operations.size > 1 && (refused > sent || isOnMostPages(pagesLacking.refused, coverage));
}

/** `--allow-read` speaks for a whole URL, though only some of its operations may be reads. */
export function describeSharedUrls({ vouchedFor, gate }: Traffic): Pick<Stop, "cause"> | undefined {
  const shared = Array.from(vouchedFor.byEndpoint).flatMap(([endpoint, signatures]) => {
    const names = Array.from(new Set(signatures.map(describeSignature))).filter(Boolean);
    const examples = names.length > 0 ? `: ${names.slice(0, NAMED).join(", ")}` : "";
    const name = endpoint.replace(gate.safety.origin, "").trim();
    return signatures.length > 1 ? `${name} (${plural(signatures.length, "operation")}${examples})` : [];
  });
  if (shared.length === 0) return undefined;
  return {
    cause: `--allow-read names a URL that carries several operations, and some may write: ${listed(shared.slice(0, NAMED))}. --learn-reads lets through only those that pages send as they open.`,
  };
}
