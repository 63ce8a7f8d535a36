import type { Severity } from "../session/severity.ts";
import { plural } from "../session/plain-text.ts";
import { withoutSecrets } from "../session/redaction/without-secrets.ts";
import type { RequestCount } from "./safety/request-counts.ts";

const EXAMPLES = 20;

const reasons = {
  harmful: "may sign out, delete, pay or shut down",
  excluded: "excluded",
  origin: "on another origin",
  method: "may change data, so it was held back",
  elsewhere: "would open a tab or download",
  language: "would change the language",
  alike: "like others that were tried",
  unreachable: "could not be reached again",
  hung: "the page hung",
  crashed: "the page crashed",
  busy: "the server was busy",
  unconfirmed: "a finding that did not show again, or whose test did not fail",
  unchecked: "a finding that could not be checked again",
  untried: "not reached before the end",
  overflow: "past the limit of what can wait to be tried",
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

/** What a warm tab saw, and the audit could neither confirm nor rule out. */
export interface Unconfirmed {
  rule: string;
  severity: Severity;
  message: string;
  steps: string[];
}

/** Why an audit has no verdict. The message names the way past it. */
export interface Obstacle {
  kind:
    | "login"
    | "refused-read"
    | "not-started"
    | "covered"
    | "redirect"
    | "busy"
    | "slow"
    | "crashed"
    | "inconclusive";
  message: string;
}

/** What an audit looked at, and what it did not. */
export interface Coverage {
  url: string;
  obstacle?: Obstacle;
  /** What limits its findings, such as a login that ran out. */
  warnings: string[];
  /** What was sent beside GET and HEAD, and the GETs that buttons and forms caused. */
  writes: RequestCount[];
  actionGets: RequestCount[];
  /** How many routes the start page's menu has, and how many of them were visited. */
  menu: { routes: number; visited: number };
  seed: number;
  seconds: number;
  /** `done`: nothing new was left to try. */
  ended: "done" | "time" | "interrupted";
  /** Each kind of page that was reached, such as `/products/:id`. */
  pages: string[];
  routes: RouteCoverage[];
  /** About how many more seconds all that is left would take. It grows as more is seen. */
  remaining: number;
  suspects: Unconfirmed[];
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

  /** For things that are counted elsewhere, and of which several may have one name. */
  set(reason: SkipReason, names: string[]): void {
    const examples = Array.from(new Set(names)).slice(0, EXAMPLES).map(withoutSecrets);
    if (names.length > 0) this.#all.set(reason, { reason, count: names.length, examples });
    else this.#all.delete(reason);
  }

  list(): Coverage["skipped"] {
    return (Object.keys(reasons) as SkipReason[]).flatMap((reason) => this.#all.get(reason) ?? []);
  }
}

const endings = { done: "Nothing new was left to try.", time: "The time ran out.", interrupted: "It was interrupted." };

export const isOnMostPages = (routes: ReadonlySet<string>, { pages }: Coverage): boolean =>
  routes.size > 0 && routes.size * 2 >= pages.length;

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

export const describeCount = ({ method, route, count }: RequestCount): string => `${method} ${route} (${count})`;

/** The lists of requests that may have changed data, each with its label. */
export const listRequests = ({ writes, actionGets }: Coverage): [label: string, requests: RequestCount[]][] => [
  ...(writes.length > 0 ? [["Write requests sent", writes] satisfies [string, RequestCount[]]] : []),
  ...(actionGets.length > 0
    ? [["GET requests that buttons and forms caused", actionGets] satisfies [string, RequestCount[]]]
    : []),
];

export const describeWrites = (coverage: Coverage): string[] =>
  listRequests(coverage).map(([label, requests]) => {
    const shown = requests.slice(0, EXAMPLES).map(describeCount);
    return `  ${label}: ${shown.join(", ")}${requests.length > shown.length ? ", …" : ""}`;
  });

export const describeSkipReason = (reason: SkipReason): string => reasons[reason];

export const describeSuspects = ({ suspects }: Coverage): string[] =>
  suspects.map(
    ({ rule, message, steps }) => `Suspected, and not confirmed: ${rule}. ${message} Steps: ${steps.join("; ")}.`,
  );

export const describeCoverage = (coverage: Coverage): string[] => [
  describeReach(coverage),
  ...describeWrites(coverage),
  ...describeSkips(coverage),
  ...describeSuspects(coverage),
];

export const describeProgress = (coverage: Coverage): string =>
  `${coverage.seconds} s: ${plural(coverage.routes.length, "route")} seen, ${plural(coverage.acts, "control")} tried, ${countUntried(coverage)} to go`;
