import { explainBack } from "../model/explain-back.ts";
import { TOP_LANE } from "../model/joint-history.ts";
import type { Model } from "../model/model.ts";
import type { Navigation } from "../history.ts";
import type { Finding } from "./finding.ts";

/** What these say of Back is that it takes more presses, which is counted already, or nothing at all. */
const NOT_ABOUT_BACK = new Set([
  "duplicate-entry",
  "iframe-entry",
  "history-flood",
  "broken-link-to-entry",
  "stalled-navigation",
]);

const proofOf = ({ navigations }: Finding, model: Model): Navigation[] =>
  navigations.flatMap((id) => model.navigation(id) ?? []);

/** By key, the findings that each entry has a part in, worst first. Where a return went wrong, it is the entry reached. */
export function findingsByEntry(findings: Finding[], model: Model): Map<string, Finding[]> {
  const byKey = new Map<string, Finding[]>();
  for (const finding of findings) {
    const proof = proofOf(finding, model);
    const returns = finding.views ? proof.filter(({ type }) => type === "traverse") : [];
    for (const key of new Set((returns.length > 0 ? returns : proof).flatMap(({ to }) => to?.key ?? [])))
      byKey.set(key, [...(byKey.get(key) ?? []), finding]);
  }
  return byKey;
}

/** What pressing Back will do, in the light of what went wrong when it was pressed here before. */
export function explainBackWith(findings: Finding[], model: Model, { joint } = model): string {
  const [here, behind] = [joint.index, joint.index - 1].map((step) => joint.cellAt(TOP_LANE, step));
  const goesBehind = ({ type, to, from }: Navigation): boolean =>
    type === "traverse" && to?.key === behind?.key && from?.url === here?.url;
  const madeThis = (finding: Finding, { type, to }: Navigation): boolean =>
    ["entry-spam", "close-pushes"].includes(finding.rule) && type === "push" && to?.key === here?.key;
  const finding = findings.find(
    (one) =>
      behind &&
      one.severity !== "info" &&
      !NOT_ABOUT_BACK.has(one.rule) &&
      proofOf(one, model).some((navigation) => goesBehind(navigation) || madeThis(one, navigation)),
  );
  if (!finding) return explainBack(joint);
  return finding.severity === "error"
    ? `Back is broken here. ${finding.message}`
    : `${explainBack(joint)} But: ${finding.message}`;
}
