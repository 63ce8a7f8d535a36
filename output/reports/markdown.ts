import { describeCode, whereToLook } from "../../session/findings/describe-finding.ts";
import { plainLine } from "../../session/plain-text.ts";
import { ADD_TO_TEST, describeTests, trialOf, type ReportedFinding } from "./reported.ts";
import { headline, listCaveats, type Caveats } from "./verdict.ts";

/** Text from a page makes no link, picture, tag or mention. */
const text = (line: string): string =>
  plainLine(line)
    .replace(/[\\`*_[\]<>&|~$!#]|:(?=\/\/)|(?<=www)\./g, "\\$&")
    .replaceAll("@", "@\u200b");

function fenced(lines: string[]): string[] {
  const longest = Math.max(2, ...(lines.join().match(/`+/g) ?? []).map(({ length }) => length));
  const fence = "`".repeat(longest + 1);
  return [fence, ...lines.map(plainLine), fence];
}

/** One finding as a bug report. */
export function findingAsMarkdown(finding: ReportedFinding): string {
  const { rule, severity, message, steps = [], fix, known, file, test } = finding;
  const where = whereToLook(finding);
  const code = describeCode(finding);
  const blocks = [
    [`### ${text(rule)} (${severity}${known ? ", in the baseline" : ""})`],
    [text(message)],
    steps.map((step, at) => `${at + 1}. ${text(step)}`),
    where ? [`**Where:** ${text(where.replace(/^at /, ""))}`] : [],
    code.length > 0 ? fenced(code) : [],
    [`**Fix:** ${text(fix)}`],
    ...trialOf(finding).map(([label, sentence]) => [`**${label}:** ${text(sentence)}`]),
    describeTests(finding).map((line) => `- Found by: ${text(line)}`),
    finding.addToTest ? [ADD_TO_TEST, "", ...fenced(finding.addToTest)] : [],
    [...(test ? [`- Test: ${text(test)}`] : []), ...(file ? [`- Session: ${text(file)}`] : [])],
  ];
  const paragraphs = blocks.filter((block) => block.length > 0).map((block) => block.join("\n"));
  return `${paragraphs.join("\n\n")}\n`;
}

/** For a job's summary or a comment on a pull request. `account` says what was looked at. */
export function findingsAsMarkdown(
  findings: readonly ReportedFinding[],
  account: string[] = [],
  caveats: Caveats = {},
): string {
  const notes = account.length > 0 ? [`${account.map((line) => `- ${text(line.trim())}`).join("\n")}\n`] : [];
  const top = listCaveats(caveats).map((line) => `> ${text(line)}\n`);
  return [`## Navscope: ${headline(findings, caveats)}\n`, ...top, ...findings.map(findingAsMarkdown), ...notes].join(
    "\n",
  );
}
