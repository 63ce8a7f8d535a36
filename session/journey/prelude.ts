import type { Redaction, SessionFile } from "../file-format.ts";
import { Model } from "../model/model.ts";
import { placeholderFor } from "../redaction/placeholder.ts";
import { mapStrings } from "../replay/map-strings.ts";
import { planReplay } from "../replay/plan-replay.ts";
import type { Step } from "../replay/step.ts";

/** What a journey did, as steps that a test can begin with. Each waits for its URL, and asserts nothing else. */
export interface Prelude {
  steps: Step[];
  redactions: Redaction[];
}

/** Far above those of any other session, since a test may have the steps of both. */
const FIRST_NUMBER = 900_000_000;

const asInQuery = (value: string): string[] => [
  encodeURIComponent(value.toWellFormed()),
  new URLSearchParams({ _: value }).toString().slice(2),
];

/**
 * `file` is the redacted recording of a journey, and `secrets` are the values that it was given, by name. Those are
 * kept out even where they went into a field that does not look secret.
 */
export function preludeOf(file: SessionFile, secrets: ReadonlyMap<string, string>): Prelude {
  const recorded = file.redactions ?? [];
  const numbered = (at: number): string => placeholderFor(FIRST_NUMBER + at);
  const given = Array.from(secrets).filter(([, value]) => value !== "");
  const redactions = [...given.map(([name]) => name), ...recorded.map(({ name }) => name)].map((name, at) => ({
    placeholder: numbered(at),
    name,
  }));

  function hideGiven(text: string, matches: (value: string) => boolean): string {
    const at = given.findIndex(([, value]) => matches(value));
    return at < 0 ? text : numbered(at);
  }
  function hide(text: string, field: string): string {
    const own = recorded.reduce(
      (all, { placeholder }, at) => all.replaceAll(placeholder, numbered(given.length + at)),
      text,
    );
    if (field === "value") return hideGiven(own, (value) => value === own);
    return own.replace(/(?<=[?&#][^?&#=]{0,100}=)[^&#]+/g, (part) =>
      hideGiven(part, (value) => asInQuery(value).includes(part)),
    );
  }

  const steps = planReplay(new Model(file.events), { headings: false }).steps.map((step) => ({
    ...step,
    expected: step.expected && { navigations: step.expected.navigations, entries: [] },
  }));
  return { steps: mapStrings(steps, hide), redactions };
}
