import { judgeAddress } from "../laws/address.ts";
import type { Law } from "../laws/comparison.ts";
import { judgeReturn } from "../laws/return.ts";
import type { Visit } from "../views/visit.ts";
import type { Visits } from "../views/visits.ts";

const KEPT_ARRIVALS = 200;
const EXAMPLES = 3;

/** The differences of one arrival that one explanation has removed. */
export interface Explained {
  navigation: string;
  url: string;
  law: Law;
  /** The explanation's id, and its reason. */
  by: string;
  because: string;
  count: number;
  examples: { facet: string; name: string }[];
}

/** What the laws have found on the latest arrivals and not reported. */
export class ExplainedDifferences {
  readonly #byArrival = new Map<string, Explained[]>();

  get all(): Explained[] {
    return Array.from(this.#byArrival.values()).flat();
  }

  /** For a visit whose page has just settled. */
  note(visit: Visit, visits: Visits): void {
    const judgement = visit.used ? undefined : (judgeReturn(visit) ?? judgeAddress(visit, visits));
    if (!judgement || !visit.arrival) return;
    const arrival = { navigation: visit.arrival.id, url: visit.url, law: judgement.law };
    const explained = judgement.explained.map(({ by: { id, because }, differences }) => ({
      ...arrival,
      by: id,
      because,
      count: differences.length,
      examples: differences.slice(0, EXAMPLES).map(({ facet, name }) => ({ facet, name })),
    }));
    this.#byArrival.set(arrival.navigation, explained);
    if (this.#byArrival.size > KEPT_ARRIVALS) this.#byArrival.delete(this.#byArrival.keys().next().value ?? "");
  }
}
