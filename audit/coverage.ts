import { plural } from "../session/plain-text.ts";
import { withoutSecrets } from "../session/redaction/without-secrets.ts";
import type { Write } from "./bounds/gate.ts";

const EXAMPLES = 20;

const reasons = {
  harmful: "may sign out, delete, pay or shut down",
  excluded: "excluded",
  origin: "on another origin",
  method: "would send more than a GET",
  elsewhere: "would open a tab or download",
  language: "would change the language",
  alike: "like others that were tried",
  unreachable: "could not be reached again",
  hung: "the page hung",
  crashed: "the page crashed",
  busy: "the server was busy",
  unconfirmed: "a finding that did not show again, or whose test did not fail",
  unchecked: "a finding that could not be looked at again before the end",
  untried: "not reached before the end",
} as const;

export type SkipReason = keyof typeof reasons;

export interface RouteCoverage {
  /** Such as `/orders/:id`, or `/?path=/about` where a query parameter selects the page. */
  route: string;
  /** Counts of its controls, and of the findings on it. */
  tried: number;
  untried: number;
  findings: number;
}

/** What a warm tab saw, and there was no time to show again. */
export interface Unproved {
  rule: string;
  message: string;
  steps: string[];
}

/** What kept an audit from the app. The message names the way past it. */
export interface Obstacle {
  kind: "login" | "refused-read" | "not-started" | "covered" | "redirect" | "busy" | "slow";
  message: string;
}

/** What an audit looked at, and what it did not. */
export interface Coverage {
  url: string;
  obstacle?: Obstacle;
  /** What limits its findings, such as a login that ran out. */
  warnings: string[];
  writes: Write[];
  seed: number;
  seconds: number;
  /** `done`: nothing new was left to try. */
  ended: "done" | "time" | "interrupted";
  /** Each kind of page that was reached, such as `/products/:id`. */
  pages: string[];
  routes: RouteCoverage[];
  /** About how many more seconds all that is left would take. It grows as more is seen. */
  remaining: number;
  suspects: Unproved[];
  /** The controls that were tried, and all the steps taken for that. */
  acts: number;
  steps: number;
  /** Each with up to 20 examples. */
  skipped: { reason: SkipReason; count: number; examples: string[] }[];
}

export class Skips {
  readonly #all = new Map<SkipReason, Coverage["skipped"][number]>();
  readonly #seen = new Set<string>();

  add(reason: SkipReason, name: string): void {
    const what = withoutSecrets(name);
    const skipped = this.#all.get(reason) ?? { reason, count: 0, examples: [] };
    this.#all.set(reason, skipped);
    if (this.#seen.has(`${reason} ${what}`)) return;
    this.#seen.add(`${reason} ${what}`);
    skipped.count++;
    if (skipped.examples.length < EXAMPLES) skipped.examples.push(what);
  }

  list(): Coverage["skipped"] {
    return (Object.keys(reasons) as SkipReason[]).flatMap((reason) => this.#all.get(reason) ?? []);
  }
}

const endings = { done: "Nothing new was left to try.", time: "The time ran out.", interrupted: "It was interrupted." };

export const countUntried = ({ routes }: Coverage): number => routes.reduce((sum, { untried }) => sum + untried, 0);

function describeTime(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds / 10) * 10} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

/** What was covered, in one line. */
export function describeReach(coverage: Coverage): string {
  const { routes, acts, seconds, ended, remaining } = coverage;
  if (coverage.obstacle && routes.length === 0) return `Saw no route of the app in ${seconds} s.`;
  const tried = `Saw ${plural(routes.length, "route")} and tried ${plural(acts, "control")} in ${seconds} s.`;
  const left = `${plural(countUntried(coverage), "control")} left, which would take about ${describeTime(remaining)} more.`;
  return `${tried} ${endings[ended]}${ended !== "done" && remaining > 0 ? ` There are ${left}` : ""}`;
}

/** `shown` is how many examples each reason gets. */
export const describeSkips = ({ skipped }: Coverage, shown = 3): string[] =>
  skipped.map(({ reason, count, examples }) => {
    const listed = examples.slice(0, shown).join(", ");
    return `  Skipped ${count}, ${reasons[reason]}: ${listed}${count > Math.min(shown, examples.length) ? ", …" : ""}`;
  });

export const describeWrite = ({ method, route, count }: Write): string => `${method} ${route} (${count})`;

export const describeWrites = ({ writes }: Coverage): string[] =>
  writes.length > 0 ? [`  Sent, beside GET and HEAD: ${writes.map(describeWrite).join(", ")}`] : [];

export const describeSkipReason = (reason: SkipReason): string => reasons[reason];

export const describeSuspects = ({ suspects }: Coverage): string[] =>
  suspects.map(
    ({ rule, message, steps }) =>
      `Suspected, with no time to prove it: ${rule}. ${message} Steps: ${steps.join("; ")}.`,
  );

export const describeCoverage = (coverage: Coverage): string[] => [
  describeReach(coverage),
  ...describeWrites(coverage),
  ...describeSkips(coverage),
  ...describeSuspects(coverage),
];

export const describeProgress = (coverage: Coverage): string =>
  `${coverage.seconds} s: ${plural(coverage.routes.length, "route")} seen, ${plural(coverage.acts, "control")} tried, ${countUntried(coverage)} to go`;
