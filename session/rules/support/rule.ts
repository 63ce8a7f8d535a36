import type { Law } from "../../laws/comparison.ts";
import type { Facts } from "./facts.ts";
import type { ElementInfo } from "../../events/parts.ts";
import type { SessionEvent, View } from "../../events/schema.ts";
import type { Navigation } from "../../history.ts";
import type { Change as Action, Visit } from "../../views/visit.ts";
import type { Visits } from "../../views/visits.ts";
import type { Change } from "./change.ts";
import type { Expectation, Proof } from "./expectation.ts";
import type { Severity } from "../../severity.ts";
import type { Presence } from "./presence.ts";

/** One time that a bug showed. */
export interface Occurrence {
  /** A key of its rule's `variants`. */
  variant: string;
  facts: Facts;
  /** The navigation at fault, and those that set the scene for it. */
  culprit: Navigation;
  context?: Navigation[];
  /** Where to look for the app's line. By default it is the call that led to `caller`, and that to the culprit. */
  stack?: string;
  caller?: Navigation;
  /** The write is wrong whoever asks for it. So if a helper of the app's makes it, that is the line to change. */
  anyCaller?: boolean;
  /** Stacks that are looked in first, best first. */
  suspects?: (string | undefined)[];
  /** Then these, of where listeners were added. A router's own listener leads only to the line that set it up. */
  listeners?: (string | undefined)[];
  /** Last, where the page sets the value at the wrong moment, and where at the right one. Frames that both have are a helper's. */
  setter?: { stack: string | undefined; healthy?: string };
  /** If none of that gives a line: the action whose handler is the place to begin. */
  action?: Action;
  /** What the user clicked, if that is not the culprit's cause. */
  element?: ElementInfo;
  /** The page as it should be, and as it is. */
  views?: readonly [expected: View | undefined, actual: View | undefined];
  /** Tells apart different bugs that one line causes, or that have no line. */
  kind?: string;
}

/** Gives what a sentence calls the page at a URL. */
export type NamePage = (url: string | null | undefined) => string;

/** One case of a rule. What it leaves out is as the rule has it. */
export interface Variant {
  /** It is rendered late, since a page has no heading until the app has rendered it. */
  message(facts: Facts, page: NamePage): string;
  fix?: string | ((facts: Facts) => string | undefined);
  severity?: Severity;
  /** What a router's wording of the rule's fix says would not fix it. */
  beyondRouter?: true;
  /** An audit's own haste can cause it. */
  mayBeHaste?: true;
}

/** An occurrence that has been reported. Later events can add to its proof, or show that it was no bug. */
export interface Reported {
  add(navigation: Navigation): void;
  withdraw(): void;
}

/**
 * One event, with what it means. The model may be far ahead of it, so a rule reads only those fields of a navigation
 * that are final by then: its cause and navigate event, and from its commit on `from`, `to`, `type` and `delta`.
 */
export interface RuleEvent {
  event: SessionEvent;
  navigation: Navigation | undefined;
  /** The same navigation, if this event is its commit. */
  committed: Navigation | undefined;
  /** The frame's visit as of this event. */
  visit: Visit | undefined;
}

export interface Rule {
  id: string;
  /** What it finds, as a title. */
  summary: string;
  /** Of its findings, unless one says otherwise. */
  severity: Severity;
  fix: string;
  variants: Record<string, Variant>;
  law?: Law;
  /** It blames a call that writes history. Of several such rules, that with the lowest rank tells most. From 1. */
  callRank?: number;
  /** Where a router renders the pages, the bug is its page's own, and not that of the line which led there. */
  blamesPage?: true;
  /** It asks a page to show what it did, which one that a test has used up rightly does not. */
  needsSameData?: true;
  /** It is about what the page before has left behind, which then shows on each further page. */
  lingers?: true;
  /** It reports what its law has found and no other rule has named. An audit's experiment can make that a warning. */
  isFallback?: true;
  /** It has one finding at most, wherever it shows. */
  oncePerApp?: true;
  /** Rules that tell more. Where one of them blames the same navigation or line, this one has nothing to add. */
  yieldsTo?: string[];
  /** What owns the bug of a finding with no line, on whichever page that shows. By default it is that page. */
  ownerOf?(proof: Proof): string | undefined;
  /** What "right" looks like, for the test of one of its findings. */
  expects(proof: Proof): Expectation;
  /** What to try on one of its findings, likeliest first. */
  changes?(proof: Proof, log: readonly SessionEvent[]): Change[];
  /** Starts on one frame of a log. The result hears each of that frame's events, in order. */
  watch(report: (occurrence: Occurrence) => Reported, presence: Presence, visits: Visits): (step: RuleEvent) => void;
}
