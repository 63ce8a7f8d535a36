import { plural } from "../session/plain-text.ts";
import { OMITTED } from "../session/redaction/placeholder.ts";
import { findSecretsInText } from "../session/redaction/secrets-in-text.ts";
import { replaceSpans } from "../session/redaction/span.ts";

const EXAMPLES = 20;

/** The coverage goes into reports, beside sessions that are redacted. */
export const withoutSecrets = (text: string): string => replaceSpans(text, findSecretsInText(text), () => OMITTED);

const reasons = {
  harmful: "may sign out, delete or pay",
  excluded: "excluded",
  origin: "on another origin",
  method: "would send more than a GET",
  elsewhere: "would open a tab or download",
  alike: "like others that were tried",
  unreachable: "could not be reached again",
  hung: "the page hung",
  crashed: "the page crashed",
  busy: "the server was busy",
  unconfirmed: "a finding that did not show again",
  unchecked: "a finding that could not be looked at again before the end",
  untried: "not reached before the end",
} as const;

export type SkipReason = keyof typeof reasons;

/** What an audit looked at, and what it did not. */
export interface Coverage {
  url: string;
  seed: number;
  seconds: number;
  /** `done`: nothing new was left to try. */
  ended: "done" | "time" | "interrupted";
  /** Each kind of page that was reached, such as `/products/:id`. */
  pages: string[];
  /** The controls that were tried, and all the steps taken for that. */
  acts: number;
  steps: number;
  /** Each with up to 20 examples. */
  skipped: { reason: SkipReason; count: number; examples: string[] }[];
}

export class Skips {
  readonly #all = new Map<SkipReason, Coverage["skipped"][number]>();

  add(reason: SkipReason, name: string): void {
    const what = withoutSecrets(name);
    const skipped = this.#all.get(reason) ?? { reason, count: 0, examples: [] };
    this.#all.set(reason, skipped);
    if (skipped.examples.includes(what)) return;
    skipped.count++;
    if (skipped.examples.length < EXAMPLES) skipped.examples.push(what);
  }

  list(): Coverage["skipped"] {
    return (Object.keys(reasons) as SkipReason[]).flatMap((reason) => this.#all.get(reason) ?? []);
  }
}

const endings = { done: "Nothing new was left to try.", time: "The time ran out.", interrupted: "It was interrupted." };

/** `shown` is how many examples each reason gets. */
export function describeCoverage(coverage: Coverage, shown = 3): string[] {
  const { pages, acts, steps, seconds, ended, skipped } = coverage;
  const kinds = `${plural(pages.length, "kind")} of page`;
  return [
    `Tried ${plural(acts, "control")} on ${kinds}, in ${plural(steps, "step")} and ${seconds} s. ${endings[ended]}`,
    ...skipped.map(({ reason, count, examples }) => {
      const listed = examples.slice(0, shown).join(", ");
      return `  Skipped ${count}, ${reasons[reason]}: ${listed}${count > Math.min(shown, examples.length) ? ", …" : ""}`;
    }),
  ];
}

export const describeProgress = ({ seconds, pages, acts, waiting }: Coverage & { waiting: number }): string =>
  `${seconds} s: ${plural(acts, "control")} tried on ${plural(pages.length, "kind")} of page, ${waiting} to go`;
