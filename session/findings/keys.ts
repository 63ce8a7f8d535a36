import type { Model } from "../model/model.ts";
import { routersOf } from "../routers/state.ts";
import { pageKind } from "../routes.ts";
import { ruleOf } from "../rules/list.ts";
import { proofOf } from "../rules/support/expectation.ts";
import { positionsIn } from "../stacks/positions.ts";
import type { Finding } from "./finding.ts";
import { faultyLineOf, positionKeyOf } from "./identity.ts";

/** Tells one bug of a rule from another across the sessions of one build, also where it has no line. */
export function crossSessionKey(finding: Finding, model: Model): string {
  const { rule, route, unmapped, stack } = finding;
  const source = faultyLineOf(finding);
  const write = source || !stack ? undefined : model.navigations.find(({ cause }) => cause.stack === stack);
  // A handler that writes with no router between has a stack of its own, on whichever page of its section it runs.
  if (write?.navigate?.during !== undefined && routersOf(write.to).length === 0)
    return `${rule} ${positionsIn(stack).join()} ${route.split("/")[1]}`;
  const owner = source ? undefined : ruleOf(rule)?.ownerOf?.(proofOf(finding, model));
  if (owner) return `${rule} ${owner}`;
  // A position in a bundle with no map may be the router's, through which every bug passes. So its page counts too.
  return positionKeyOf(finding) + (unmapped ? ` ${route}` : "");
}

/** All the names by which another session may know a finding's bug, also under another rule. */
export function keysOf(finding: Finding, model: Model): string[] {
  const { route, source, via, unmapped, element } = finding;
  const { callRank, blamesPage } = ruleOf(finding.rule) ?? {};
  const proof = finding.navigations.flatMap((id) => model.navigation(id) ?? []);
  const isPagesOwn = blamesPage && proof.some(({ to }) => routersOf(to).length > 0);
  const own = crossSessionKey(finding, model) + (isPagesOwn ? ` ${route}` : "");

  // One test sees the trap that a call makes, and another only its entry too many.
  const write = proof.findLast(({ type }) => type === "push" || type === "replace");
  const frame = via?.at(-1) ?? source ?? unmapped;
  if (!callRank || !frame || !write?.from?.url) return [own];
  const call = positionKeyOf({ rule: "call", route, source: frame });
  return [own, `${call} ${pageKind(write.from.url)} ${element?.name ?? ""}`];
}
