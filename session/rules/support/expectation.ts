import type { View } from "../../events/schema.ts";
import type { Field, Mark } from "../../events/view.ts";
import type { Navigation } from "../../history.ts";
import type { Model } from "../../model/model.ts";
import type { ElementInfo } from "../../events/parts.ts";
import type { Facts } from "./facts.ts";

/** As much of a finding as its rule reads. */
interface Found {
  variant: string;
  facts: Facts;
  navigations: string[];
  views?: { expected?: string; actual?: string };
  element?: ElementInfo;
  stack?: string;
}

/** What a finding rests on. */
export interface Proof<Finding = Found> {
  finding: Finding;
  /** Oldest first. */
  navigations: Navigation[];
  /** The last of them. */
  culprit: Navigation;
  expected: View | undefined;
  actual: View | undefined;
}

/** Of the tab's entries, compared with what they were before the action that began `since`. */
export type EntryExpectation =
  | {
      kind:
        | "no-repeated-entry"
        | "further-back"
        | "same-history"
        | "same-entries"
        | "no-foreign-entry"
        | "one-entry"
        | "one-step";
      since: Navigation | undefined;
    }
  /** The last action makes an entry. */
  | { kind: "new-entry" }
  /** The action makes the entries that it did, less these. */
  | { kind: "not-pushed"; blamed: Navigation[] };

/** Of how the page writes to history, and how its navigations end. */
export type WriteExpectation =
  | { kind: "few-stops" | "few-writes"; since: Navigation | undefined }
  | { kind: "no-failed-write" | "no-failed-navigation" | "nothing-pending" }
  | { kind: "state-has-key"; key: string };

/** Of what the page shows. `same` compares it with how its entry was left. */
export type ViewExpectation =
  /** It shows what the expected view does. `renderedBy` rendered that, if it was not seen as the entry was left. */
  | { kind: "own-page"; renderedBy?: Navigation }
  | {
      kind:
        | "same-title"
        | "same-offset"
        | "same-lines"
        | "no-more-disabled"
        | "same-controls"
        | "no-more-inert"
        | "no-more-lines"
        | "as-if-fresh"
        | "no-error-status";
    }
  | { kind: "same-value" | "controls-follow-url"; field: Field }
  | { kind: "mark-gone"; mark: Mark }
  /** The last step ends on this URL, and stays there. */
  | { kind: "at-url"; url: string }
  | { kind: "line-gone"; line: string }
  | { kind: "no-detour" | "page-announced" | "uncovered" | "from-cache" };

/** The right behaviour, as data. It holds for any fix, and so says no more than the finding does. */
export type Expectation = { title: string } & (EntryExpectation | WriteExpectation | ViewExpectation);

export const traversalIn = ({ navigations }: Proof): Navigation | undefined =>
  navigations.find(({ type }) => type === "traverse");

export function proofOf<Finding extends Found>(finding: Finding, model: Model): Proof<Finding> {
  const navigations = finding.navigations.flatMap((id) => model.navigation(id) ?? []).sort((a, b) => a.start - b.start);
  const culprit = navigations.at(-1);
  if (!culprit) throw new Error("The log no longer has the navigations of this finding.");
  const [expected, actual] = [finding.views?.expected, finding.views?.actual].map((id) => model.shown.view(id));
  return { finding, navigations, culprit, expected, actual };
}
