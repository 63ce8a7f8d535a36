import type { Invocation, Log, Notification, ReportingDescriptor, Result } from "sarif";
import type { Severity } from "../../session/severity.ts";
import { fingerprintOf } from "../../session/findings/identity.ts";
import type { Rule } from "../../session/rules/support/rule.ts";
import { rules } from "../../session/rules/list.ts";
import { hashOf } from "../../session/plain-text.ts";
import { lineHash } from "./line-hash.ts";
import { describeTrial, type ReportedFinding } from "./reported.ts";
import type { Caveats } from "./verdict.ts";

const levels = { error: "error", warning: "warning", info: "note" } as const satisfies Record<Severity, Result.level>;
/** GitHub's limit on a rule's description. */
const DESCRIPTION_LENGTH = 1024;

/** In a message, brackets make a link and braces a placeholder. */
const text = (message: string): string => message.replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&");

/** Where a finding is shown. A code host shows a result only at a file of the repository. */
export interface SarifPlace {
  /** From the repository's root, with forward slashes. */
  path: string;
  /** The file's lines. */
  lines: string[];
  line: number;
  column?: number;
  /** If it is not the finding's own line, what it has to do with the finding, such as "it names /cart". */
  because?: string;
}

export interface SarifOptions extends Caveats {
  version: string;
  /** Whether the findings were compared with a baseline. */
  compared: boolean;
  placeOf: (finding: ReportedFinding) => SarifPlace;
}

const describeRule = ({ id, summary, fix, severity }: Rule): ReportingDescriptor => ({
  id,
  name: id,
  shortDescription: { text: summary },
  fullDescription: { text: text(`${summary}. ${fix}`).slice(0, DESCRIPTION_LENGTH) },
  help: { text: text(`${fix} See docs/rules/${id}.md in the navscope package.`) },
  defaultConfiguration: { level: levels[severity] },
});

function describeResult(finding: ReportedFinding, { placeOf, compared }: SarifOptions): Result {
  const { rule, severity, message, steps, fix, known } = finding;
  const { path, lines, line, column = 1, because } = placeOf(finding);
  const sentences = [
    message,
    ...(steps ? [`Steps: ${steps.join("; ")}.`] : []),
    `Fix: ${fix}`,
    ...describeTrial(finding),
    ...(because ? [`Its own line in this repository is not known. It is shown here because ${because}.`] : []),
  ];
  const endColumn = Math.max(column, lines[line - 1]?.trimEnd().length ?? 0) + 1;
  const physicalLocation = {
    artifactLocation: { uri: path.split("/").map(encodeURIComponent).join("/") },
    region: { startLine: line, startColumn: column, endLine: line, endColumn },
  };
  const fingerprint = fingerprintOf(finding);
  return {
    ruleId: rule,
    ruleIndex: rules.findIndex(({ id }) => id === rule),
    level: levels[severity],
    message: { text: text(sentences.join("\n")) },
    locations: [{ physicalLocation, logicalLocations: [{ name: finding.route, kind: "resource" }] }],
    partialFingerprints: {
      // Findings that only stand at a line would be one alert if they went by it.
      primaryLocationLineHash: because ? `${hashOf(fingerprint)}:1` : lineHash(lines, line),
      "navscope/v1": fingerprint,
    },
    ...(finding.accepted && {
      suppressions: [{ kind: "external", status: "accepted", justification: finding.accepted }],
    }),
    ...(compared && { baselineState: known ? "unchanged" : "new" }),
  };
}

/** A run with no verdict must not read as one in which every alert was fixed. */
function describeInvocation({ obstacle, warnings = [], suspects = [] }: Caveats): Invocation {
  const notify = (level: Notification.level, message: string): Notification => ({
    level,
    message: { text: text(message) },
  });
  return {
    executionSuccessful: !obstacle,
    toolExecutionNotifications: [
      ...(obstacle ? [notify("error", obstacle.message)] : []),
      ...warnings.map((warning) => notify("warning", warning)),
      ...suspects.map(({ rule }) => notify("warning", `Suspected, and not confirmed: ${rule}.`)),
    ],
  };
}

/**
 * https://docs.oasis-open.org/sarif/sarif/v2.1.0/sarif-v2.1.0.html, with all that GitHub's code scanning requires:
 * https://docs.github.com/code-security/reference/code-scanning/sarif-files/sarif-support
 */
export function findingsAsSarif(findings: readonly ReportedFinding[], options: SarifOptions): string {
  const log: Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "Navscope", version: options.version, rules: rules.map(describeRule) } },
        invocations: [describeInvocation(options)],
        columnKind: "utf16CodeUnits",
        results: findings.map((finding) => describeResult(finding, options)),
      },
    ],
  };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}
