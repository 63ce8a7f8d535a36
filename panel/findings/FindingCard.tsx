import type { ComponentChildren, JSX, LiHTMLAttributes } from "preact";
import { useState } from "preact/hooks";
import type { Finding } from "../../session/findings/index.ts";
import { FindingSource } from "./FindingSource.tsx";
import { RulePage } from "./RulePage.tsx";
import { SeverityMark } from "./SeverityMark.tsx";

interface Props extends Pick<LiHTMLAttributes<HTMLLIElement>, "onClick" | "aria-current"> {
  finding: Finding;
  /** What shows the bug: the two pages, or the steps. */
  evidence: ComponentChildren;
  /** At the end of the line that names the rule. */
  ruleAction?: ComponentChildren;
  /** The links at its foot. */
  children: ComponentChildren;
}

/** What the user met, then the line, the fix and the evidence. */
export function FindingCard({ finding, evidence, ruleAction, children, ...attributes }: Props): JSX.Element {
  const { rule, severity, message, fix, count, tried, routes, also = [] } = finding;
  const [isExplained, setExplained] = useState(false);
  return (
    <li class="finding" {...attributes}>
      <SeverityMark severity={severity} />
      <div class="finding-body">
        <h3>{message}</h3>
        <p class="finding-title muted">
          <span class={`severity ${severity}`}>{severity}</span>{" "}
          <button
            type="button"
            class="link finding-rule"
            title="About this rule"
            aria-expanded={isExplained}
            onClick={() => setExplained(!isExplained)}
          >
            {rule}
          </button>{" "}
          {count > 1 && <span>{count} times </span>}
          {routes && <span>on {routes.join(", ")} </span>}
          {also.length > 0 && <span class="finding-also">also {also.join(", ")}</span>}
          {ruleAction}
        </p>
        {isExplained && <RulePage rule={rule} />}
        <FindingSource finding={finding} />
        <p>
          <b>Fix:</b> {fix}
        </p>
        {finding.accepted && (
          <p>
            <b>Accepted:</b> {finding.accepted}
          </p>
        )}
        {tried && (
          <p class={`finding-tried ${tried.fixed ? "fixed" : ""}`}>
            <b>{tried.fixed ? "✓ Tried, and the bug went:" : "Tried, and the bug stayed:"}</b> {tried.change}
          </p>
        )}
        {evidence}
        <div class="finding-proof">{children}</div>
      </div>
    </li>
  );
}
