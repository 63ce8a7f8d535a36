import { describeSource } from "../../../session/diagnoses/describe-finding.ts";
import { diagnoseFile } from "../../../session/diagnoses/diagnose-file.ts";
import { rankOf, severities, type Finding } from "../../../session/diagnoses/finding.ts";
import { rules } from "../../../session/diagnoses/rules.ts";
import { place } from "../../../session/diagnoses/wording.ts";
import type { Model } from "../../../session/model/model.ts";
import { plural } from "../../../session/plain-text.ts";
import { readSessionFile } from "../../session-files.ts";
import { defineSubcommand } from "../subcommand.ts";
import { print } from "../terminal.ts";

const SHOWN_NAVIGATIONS = 4;

function oneOf<Word extends string>(option: string, words: readonly Word[], given: string): Word {
  const word = words.find((other) => other === given);
  if (!word) throw new Error(`${option} does not know "${given}". Use one of ${words.join(", ")}.`);
  return word;
}

function describe(finding: Finding, model: Model): string[] {
  const { severity, rule, count, message, navigations, fix } = finding;
  const shown = navigations.slice(0, SHOWN_NAVIGATIONS).flatMap((id) => model.navigation(id) ?? []);
  const proof = shown.map(({ type, url }) => `${type} ${place(url)}`);
  if (navigations.length > shown.length) proof.push("…");
  const details = [message, ...describeSource(finding), `Seen in: ${proof.join(", ")}`, `Fix: ${fix}`];
  return [`  ${severity} ${rule}${count > 1 ? ` (${count} times)` : ""}`, ...details.map((line) => `    ${line}`), ""];
}

function summarize(findings: Finding[], files: number): string {
  const counts = severities.toReversed().flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length === 0 ? [] : severity === "info" ? `${length} info` : plural(length, severity);
  });
  return `${counts.join(", ") || "No findings"} in ${plural(files, "file")}.`;
}

export const check = defineSubcommand({
  name: "check",
  argument: "FILE...",
  summary: "Name the history bugs in recorded sessions",
  options: {
    json: { description: 'Print { "findings": [...] }' },
    ignore: { value: "RULE", multiple: true, description: "Leave out a rule. Repeat it, or separate with commas" },
    "fail-on": { value: "SEVERITY", description: "Exit 1 from this severity up: info, warning (default) or error" },
  },
  examples: ["check bug.navscope.json", "check *.navscope.json --ignore scroll-lost --fail-on error"],
  async run(first, options, others) {
    const threshold = rankOf(oneOf("--fail-on", severities, options["fail-on"] ?? "warning"));
    const ids = rules.map(({ id }) => id);
    const ignored = (options.ignore ?? []).flatMap((list) => list.split(",")).map((id) => oneOf("--ignore", ids, id));

    // Nothing is printed until every file has been read, so that an unreadable one leaves no half report.
    const paths = new Set([first, ...others]);
    const findings: (Finding & { file: string })[] = [];
    const sections: string[][] = [];
    for (const path of paths) {
      const { file, model } = await readSessionFile(path);
      const own = diagnoseFile(file, model).filter(({ rule }) => !ignored.includes(rule));
      if (own.length > 0) sections.push([path]);
      for (const finding of own) {
        findings.push({ file: path, ...finding });
        sections.push(describe(finding, model));
      }
    }
    const lines = options.json
      ? JSON.stringify({ findings }, undefined, 2).split("\n")
      : [...sections.flat(), summarize(findings, paths.size)];
    for (const line of lines) print(line);
    return findings.some(({ severity }) => rankOf(severity) >= threshold) ? 1 : 0;
  },
});
