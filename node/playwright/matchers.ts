import { expect as base, type ExpectMatcherState, type MatcherReturnType } from "@playwright/test";
import { setTimeout as delay } from "node:timers/promises";
import { inspect } from "node:util";
import type { Frame, Page } from "playwright-core";
import type { Finding } from "../../session/findings/finding.ts";
import type { Navigation, Outcome } from "../../session/history.ts";
import { plainLine } from "../../session/plain-text.ts";
import { sideBySide } from "../../drive/replay/side-by-side.ts";
import { tabOf } from "../tab/record-context.ts";
import type { Tab } from "../tab/tab.ts";
import { describeFindings, describeNavigations } from "./account.ts";
import { explainRestore } from "./back-forward-cache.ts";
import { entriesOf, fitsUrl, type UrlPattern } from "./entries.ts";
import { filterFindings, type FindingFilter } from "../../session/findings/filter.ts";
import { Navscope } from "./navscope.ts";
import type { TestBackOptions } from "./test-back/options.ts";
import { findingsOfWalk } from "./test-back/survive-back.ts";
import { withoutExcused } from "./test-back/trial.ts";

const RETRY_MS = 50;

type Subject = Page | Frame | Navscope;

interface Waiting {
  timeout?: number;
}

export interface NavigationPattern {
  url?: UrlPattern;
  /** The URL of the entry that it left. */
  from?: UrlPattern;
  type?: Navigation["type"];
  /** Default: `success`. */
  outcome?: Outcome;
}

/** `explain` is called only for the last look. */
type Look = (tab: Tab, frame: Frame) => { pass: boolean; explain(): string[] };

/** The blank page that a tab starts on is left out of its log. Of any other, an empty log proves nothing. */
const isHeard = (tab: Tab, frame: Frame): boolean =>
  tab.log.model.frames.has(tab.idOf(frame)) || ["", "about:blank"].includes(frame.url());

function findRecorded(name: string, subject: Subject): { tab: Tab; frame: Frame } {
  const target = Object(subject instanceof Navscope ? subject.page : subject) as Page | Frame;
  const frame = "mainFrame" in target ? target.mainFrame() : target;
  const tab = "parentFrame" in frame ? tabOf(frame.page()) : undefined;
  if (tab) return { tab, frame };
  throw new Error(
    `${name} takes a page or a frame that is recorded. Use the test of navscope/playwright, or attach().`,
  );
}

const explainFindings = (findings: Finding[]): string[] =>
  findings.length > 0 ? describeFindings(findings) : ["There are no findings."];

/** Looks again until the assertion holds or time is up. With `settles`, not while a navigation is in flight. */
async function retry(
  state: ExpectMatcherState,
  name: string,
  subject: Subject,
  { timeout = state.timeout, settles = false }: Waiting & { settles?: boolean },
  look: Look,
): Promise<MatcherReturnType> {
  const { tab, frame } = findRecorded(name, subject);
  const deadline = Date.now() + (timeout || Infinity);
  for (; ; await delay(RETRY_MS)) {
    await (settles ? tab.look() : tab.flush());
    const heard = isHeard(tab, frame);
    const holds = heard && look(tab, frame).pass !== state.isNot && !(settles && tab.inFlight().length > 0);
    if (!holds && Date.now() < deadline && !tab.page.isClosed()) continue;
    if (!heard) {
      throw new Error(
        `${name} has nothing to go by: nothing was recorded at ${plainLine(frame.url())}. Navscope records from ` +
          "inside the page, so it needs scripts to run there. Is javaScriptEnabled false, or the frame sandboxed?",
      );
    }
    // A failure names source lines.
    if (!holds) await tab.catchUp();
    const { pass, explain } = look(tab, frame);
    const hint = `expect(${frame.parentFrame() ? "frame" : "page"})${state.isNot ? ".not" : ""}.${name}() failed after ${timeout} ms`;
    return { name, pass, message: () => [hint, "", ...explain()].join("\n") };
  }
}

const navigationsIn = (tab: Tab, frame: Frame): Navigation[] =>
  tab.log.model.navigations.filter((navigation) => navigation.frame === tab.idOf(frame));

const lastNavigations = (tab: Tab, frame: Frame): string[] => [
  "",
  "Last navigations:",
  ...describeNavigations(tab.log.model, tab.resolveStack, navigationsIn(tab, frame)),
];

const show = (value: unknown): string => plainLine(inspect(value, { depth: 8, breakLength: Infinity, compact: true }));

/** Playwright's own diff, or undefined if the two are equal. */
function difference(actual: unknown, expected: unknown): string[] | undefined {
  try {
    base(actual).toEqual(expected);
    return undefined;
  } catch (error) {
    return (error as Error).message.split("\n").slice(2);
  }
}

export const expect = base.extend({
  /** The frame's entries are exactly these. `current` is the index of the one that is showing. */
  toHaveEntries(subject: Subject, expected: UrlPattern[], options: Waiting & { current?: number } = {}) {
    return retry(this, "toHaveEntries", subject, options, (tab, frame) => {
      const entries = entriesOf(tab, frame);
      const at = entries.findIndex(({ current }) => current);
      const current =
        options.current === undefined ? at : options.current + (options.current < 0 ? expected.length : 0);
      const fits = expected.map((pattern, index) => fitsUrl(pattern, entries[index]?.url ?? null));
      const line = (text: string, marked: boolean): string => `${marked ? "▸" : " "} ${text}`;
      const wanted = expected.map((pattern, index) =>
        line(fits[index] ? (entries[index]?.path ?? "") : String(pattern), index === current),
      );
      const actual = entries.map((entry) => line(entry.path, entry.current));
      return {
        pass: entries.length === expected.length && fits.every(Boolean) && current === at,
        explain: () => [...sideBySide("entries", wanted, actual), ...lastNavigations(tab, frame)],
      };
    });
  },

  /** The frame has made such a navigation at some time, even if the app then went elsewhere. */
  toHaveNavigated(subject: Subject, expected: UrlPattern | NavigationPattern = {}, options: Waiting = {}) {
    const pattern = typeof expected === "string" || expected instanceof RegExp ? { url: expected } : expected;
    const { url, from, type, outcome = "success" }: NavigationPattern = pattern;
    const fits = (navigation: Navigation): boolean =>
      !navigation.bookkeeping &&
      navigation.outcome === outcome &&
      (type === undefined || navigation.type === type) &&
      (url === undefined || fitsUrl(url, navigation.url)) &&
      (from === undefined || fitsUrl(from, navigation.from?.url ?? null));
    return retry(this, "toHaveNavigated", subject, { ...options, settles: this.isNot }, (tab, frame) => ({
      pass: navigationsIn(tab, frame).some(fits),
      explain: () => [
        `Expected ${this.isNot ? "no" : "a"} navigation like ${show({ ...pattern, outcome })}`,
        ...lastNavigations(tab, frame),
      ],
    }));
  },

  /** The current entry's state equals this: that of `getState()` or, where it has none, `history.state`. */
  toHaveEntryState(subject: Subject, expected: unknown, options: Waiting & { of?: "navigation" | "history" } = {}) {
    return retry(this, "toHaveEntryState", subject, options, (tab, frame) => {
      const entry = entriesOf(tab, frame).find(({ current }) => current);
      const kind = options.of ?? (entry?.state === undefined && entry?.historyState != null ? "history" : "navigation");
      const actual = kind === "history" ? entry?.historyState : entry?.state;
      const diff = difference(actual, expected);
      const which = plainLine(
        `${kind === "history" ? "history.state" : "getState()"} of ${entry?.path ?? "no entry"}:`,
      );
      return { pass: !diff, explain: () => [which, ...(diff ?? [show(actual)])] };
    });
  },

  /** Once the page has settled, it has shown no bug of this severity (default: `warning`) or worse. */
  toHaveNoFindings(subject: Subject, options: Waiting & FindingFilter = {}) {
    return retry(this, "toHaveNoFindings", subject, { ...options, settles: true }, (tab) => {
      const findings = filterFindings(withoutExcused(tab), { severity: options.only ? "info" : "warning", ...options });
      return { pass: findings.length === 0, explain: () => explainFindings(findings) };
    });
  },

  /** The same, after Back to the first entry, Forward to the last, and a reload, as `testBack` makes them. */
  async toSurviveBack(subject: Page | Navscope, options: TestBackOptions & FindingFilter = {}) {
    const name = "toSurviveBack";
    const findings = await findingsOfWalk(findRecorded(name, subject).tab, options);
    const hint = `expect(page)${this.isNot ? ".not" : ""}.${name}() failed`;
    return { name, pass: findings.length === 0, message: () => [hint, "", ...explainFindings(findings)].join("\n") };
  },

  /** The latest Back or Forward brought the page from the back/forward cache. */
  toBeRestoredFromCache(subject: Page | Navscope, options: Waiting = {}) {
    return retry(this, "toBeRestoredFromCache", subject, { ...options, settles: true }, (tab) => {
      const { restored, lines } = explainRestore(tab);
      return { pass: restored, explain: () => lines.map(plainLine) };
    });
  },
});
