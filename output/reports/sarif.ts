import type { Severity } from "../../session/diagnoses/finding.ts";
import { rules } from "../../session/diagnoses/rules.ts";
import { fingerprintOf } from "../../session/diagnoses/identity.ts";
import type { ReportedFinding } from "./reported.ts";

const levels: Record<Severity, string> = { error: "error", warning: "warning", info: "note" };

/** In a message, brackets make a link and braces a placeholder. */
const text = (message: string): string => message.replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&");

export interface SarifOptions {
  version: string;
  /** Whether the findings were compared with a baseline. */
  compared: boolean;
  /** The path, from the repository's root, of the file that a source's URL stands for. */
  pathOf: (url: string) => string | undefined;
}

function locationOf({ source, test, file = "" }: ReportedFinding, { pathOf }: SarifOptions): object {
  const path = source && pathOf(source.url);
  // A code host shows a result only at a file, so one with no line of the app's stands at its test or its session.
  const uri = (path ?? test ?? file).split(/[/\\]/).map(encodeURIComponent).join("/");
  const region = path && source ? { startLine: source.line || 1, startColumn: source.column || 1 } : { startLine: 1 };
  return { physicalLocation: { artifactLocation: { uri }, region } };
}

/** https://docs.oasis-open.org/sarif/sarif/v2.1.0/sarif-v2.1.0.html */
export function findingsAsSarif(findings: readonly ReportedFinding[], options: SarifOptions): string {
  const driver = {
    name: "Navscope",
    version: options.version,
    rules: rules.map(({ id, fix, severity }) => ({
      id,
      help: { text: fix },
      defaultConfiguration: { level: levels[severity] },
    })),
  };
  const results = findings.map((finding) => {
    const { rule, severity, message, steps, fix, known } = finding;
    const lines = [message, ...(steps ? [`Steps: ${steps.join("; ")}.`] : []), `Fix: ${fix}`];
    return {
      ruleId: rule,
      level: levels[severity],
      message: { text: text(lines.join("\n")) },
      locations: [locationOf(finding, options)],
      partialFingerprints: { "navscope/v1": fingerprintOf(finding) },
      ...(options.compared && { baselineState: known ? "unchanged" : "new" }),
    };
  });
  return `${JSON.stringify({ version: "2.1.0", runs: [{ tool: { driver }, results }] }, undefined, 2)}\n`;
}
