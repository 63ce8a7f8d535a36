import { crossSessionKey } from "../../../audit/walk/suspects.ts";
import { CALL_RULES } from "../../../session/findings/case.ts";
import type { Finding } from "../../../session/findings/finding.ts";
import { causeOf, pageIn } from "../../../session/findings/identity.ts";
import type { Model } from "../../../session/model/model.ts";
import { routersOf } from "../../../session/routers/state.ts";
import { pageKind } from "../../../session/routes.ts";

/** The names by which another test may know a finding's bug. Findings that share one have one cause. */
export function nameCause(finding: Finding, model: Model): string[] {
  const { rule, message, source, via, unmapped, element } = finding;
  const proof = finding.navigations.flatMap((id) => model.navigation(id) ?? []);
  // Where a router renders the pages, a stale one is not the write's fault.
  const isPagesOwn = rule === "stale-view" && proof.some(({ to }) => routersOf(to).length > 0);
  const line = crossSessionKey(finding, model) + (isPagesOwn ? ` ${pageIn(message)}` : "");

  // One test sees the trap that a call makes, and another only its entry too many.
  const write = proof.findLast(({ type }) => type === "push" || type === "replace");
  const frame = via?.at(-1) ?? source ?? unmapped;
  if (!CALL_RULES.includes(rule) || !frame || !write?.from?.url) return [line];
  return [
    line,
    `${causeOf({ rule: "call", message, source: frame })} ${pageKind(write.from.url)} ${element?.name ?? ""}`,
  ];
}
