import { originOf, pathOf } from "../urls.ts";
import { matchesUrl } from "./match-url.ts";
import type { EntryList, Expectation, Observation, Step } from "./step.ts";

/** A list this long may have lost its oldest entries, at a moment that depends on what the tab held before. */
const NEAR_EVICTION = 40;

/** `same`: all that was expected has happened. `behind`: not yet. */
export type StepMatch = "same" | "behind" | "different";

/** A frame of another site, such as a payment form, may be served from elsewhere on another machine. */
function sameUrl(frame: string, recorded: string | null, actual: string | null): boolean {
  if (recorded === null || actual === null || matchesUrl(recorded, actual)) return true;
  return frame !== "" && originOf(recorded) !== originOf(actual) && matchesUrl(pathOf(recorded), pathOf(actual));
}

function judge(expected: Expectation, actual: Observation): StepMatch {
  const same = (field: "url" | "asked"): boolean => sameUrl(expected.frame, expected[field], actual[field]);
  if (expected.interrupted && (same("asked") || same("url"))) return "same";
  if (actual.outcome === "pending") return "behind";
  return expected.type === actual.type && expected.outcome === actual.outcome && same("url") ? "same" : "different";
}

export function sameEntries(expected: EntryList, actual: EntryList | undefined): boolean {
  if (!actual) return false;
  const [left, right] = [expected.urls, actual.urls];
  const evicting = left.length >= NEAR_EVICTION && right.length > 0;
  if (left.length !== right.length && !evicting) return false;
  if (left.length - expected.index !== right.length - actual.index) return false;
  const shared = Math.min(left.length, right.length);
  return left.slice(-shared).every((url, at) => sameUrl(expected.frame, url, right.at(at - shared) ?? null));
}

/**
 * Matches a replay's navigations with the recording's, in order within each frame. A router's writes of state in place
 * come and go with timing, so one that was not expected is no difference.
 */
export class Comparison {
  /** By frame, what is expected from here on, last first. */
  readonly #ahead = new Map<string, { expected: Expectation; step: number }[]>();
  /** The latest step that has had one of its navigations. */
  reached = 0;

  constructor(steps: readonly Step[]) {
    for (let step = steps.length - 1; step >= 0; step--) {
      for (const expected of steps[step]?.expected?.navigations.toReversed() ?? []) {
        const queue = this.#ahead.get(expected.frame) ?? [];
        queue.push({ expected, step });
        this.#ahead.set(expected.frame, queue);
      }
    }
  }

  /** Takes in a navigation that happened during a step. After `behind`, offer it again once it has changed. */
  offer(actual: Observation, step: number): StepMatch {
    const queue = this.#ahead.get(actual.frame);
    const next = queue?.at(-1);
    const due = next && (next.step <= step || next.expected.loose);
    const verdict = due ? judge(next.expected, actual) : actual.outcome === "pending" ? "behind" : "different";
    if (verdict === "different" && actual.inPlace && actual.outcome === "success") return "same";
    if (verdict === "same") this.reached = Math.max(this.reached, queue?.pop()?.step ?? 0);
    return verdict;
  }

  /** Whether all the navigations of this step have happened. */
  isComplete(step: number): boolean {
    return Array.from(this.#ahead.values()).every((queue) => (queue.at(-1)?.step ?? Infinity) > step);
  }
}
