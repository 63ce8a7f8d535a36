import type { PageChange } from "../../session/actions/page-change.ts";
import { ruleOf } from "../../session/rules/list.ts";
import type { Change } from "../../session/rules/support/change.ts";
import { diagnoseFile } from "../../session/findings/diagnose-file.ts";
import { proofOf, type Proof } from "../../session/rules/support/expectation.ts";
import type { Finding } from "../../session/findings/finding.ts";
import type { Rule } from "../../session/rules/support/rule.ts";
import { place } from "../../session/rules/support/wording.ts";
import { Model } from "../../session/model/model.ts";
import { withoutSecrets } from "../../session/redaction/without-secrets.ts";
import { KnownStacks } from "../../session/stacks/known-stacks.ts";
import type { Host } from "../walk/host.ts";
import { aimChange, isUnchanged } from "./aim-change.ts";
import type { Reproduction } from "./reproduce.ts";
import { retake, type Retake, type Retaking } from "./retake.ts";

const PHRASES: Record<Change["kind"], [one: string, several: string]> = {
  replace: ["this push as a replace", "these pushes as replaces"],
  push: ["this replace as a push", "these replaces as pushes"],
  drop: ["this write dropped", "these writes dropped"],
  "go-back": ["history.back() in place of this push", "history.back() in place of these pushes"],
  merge: ["the entry's state merged into this replace", "the entry's state merged into these replaces"],
  withhold: ["the late response never delivered", "the late responses never delivered"],
};

/** In place of advice that has been tried in vain. */
const LOOK_FURTHER = "A change to this call alone does not fix it. Look at the code that leads up to the call.";

/** What trying has shown of a finding. */
export interface Trial extends Required<Pick<Finding, "tried" | "fix">> {
  /** The change that fixed it. */
  cure?: PageChange;
}

/** `void`: the change was not made, or the steps could not be taken, which tells nothing of the fix. */
export type Effect = "fixed" | "stays" | "other-bug" | "void";

const rulesIn = (findings: Finding[]): string[] => findings.flatMap(({ rule, also = [] }) => [rule, ...also]);

/** A fault of the whole app shows wherever a page has time to settle, so no change to one call has brought it. */
function newBugOf(shown: Reproduction, { suspects }: Retake): string | undefined {
  const before = rulesIn(diagnoseFile(shown.file));
  const after = rulesIn(suspects.map(({ finding }) => finding));
  return after.findLast((rule) => !before.includes(rule) && !ruleOf(rule)?.oncePerApp);
}

function effectOf(shown: Reproduction, change: PageChange, again: Retake): Effect {
  const { halt, changed, model, suspects, checked = "passed" } = again;
  if (halt || !changed || model.navigations.some((write) => isUnchanged(change, write))) return "void";
  if (again.isStuck || rulesIn(suspects.map(({ finding }) => finding)).includes(shown.finding.rule)) return "stays";
  if (newBugOf(shown, again)) return "other-bug";
  return checked === "passed" ? "fixed" : "void";
}

/** Takes the steps again with one change, and lets the rules and the test's check judge the result. */
export async function tryChange(
  host: Host,
  shown: Reproduction,
  retaking: Retaking & { change: PageChange },
): Promise<{ effect: Effect; again: Retake }> {
  const again = await retake(host, shown, retaking);
  return { effect: effectOf(shown, retaking.change, again), again };
}

/** The rest of a sentence that begins with the change. */
function describeEffect(effect: Effect, shown: Reproduction, again: Retake, rule: Rule, proof: Proof): string {
  const { url } = again;
  if (effect === "stays") return "the bug stays";
  if (effect === "other-bug") return `another bug comes (${newBugOf(shown, again)})`;
  const { kind, title } = rule.expects(proof);
  if (kind !== "further-back" && kind !== "no-detour" && kind !== "no-error-status") return title;
  return url === undefined ? "Back leaves the site" : `Back reaches ${place(withoutSecrets(url))}`;
}

/** Tries the changes that a finding's rule names, until one fixes it. Gives nothing if none could be tried. */
export async function tryFix(host: Host, shown: Reproduction, retaking: Retaking): Promise<Trial | undefined> {
  const { finding, file } = shown;
  const rule = ruleOf(finding.rule);
  if (!rule?.changes) return undefined;
  const model = new Model(file.events);
  const proof = proofOf(finding, model);
  let failure: Trial | undefined;
  for (const candidate of rule.changes(proof, file.events)) {
    const change = aimChange(candidate, finding, model, new KnownStacks(file).resolve);
    const { effect, again } = await tryChange(host, shown, { ...retaking, change });
    // A later change stands in for one that has failed, and not for one that could not be made.
    if (effect === "void") break;
    const phrase = PHRASES[change.kind]["writes" in candidate && candidate.writes.length > 1 ? 1 : 0];
    const sentence = `With ${phrase}, ${describeEffect(effect, shown, again, rule, proof)}.`;
    if (effect === "fixed")
      return { tried: { change: sentence, fixed: true }, fix: candidate.fix ?? finding.fix, cure: change };
    failure ??= { tried: { change: sentence, fixed: false }, fix: LOOK_FURTHER };
  }
  return failure;
}
