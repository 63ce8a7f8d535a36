import { TOP_FRAME } from "./events/top-frame.ts";
import type { SessionFile } from "./file-format.ts";
import { whereToLook } from "./findings/describe-finding.ts";
import { diagnoseFile } from "./findings/diagnose-file.ts";
import type { Navigation } from "./history.ts";
import { describeCause } from "./model/describe.ts";
import { explainBack } from "./model/explain-back.ts";
import { Model } from "./model/model.ts";
import { plainLine } from "./plain-text.ts";
import { place } from "./rules/support/wording.ts";
import { siteOfNavigation } from "./stacks/call-site.ts";
import { describePosition } from "./stacks/describe.ts";
import type { ResolveStack } from "./stacks/parse.ts";
import { KnownStacks } from "./stacks/known-stacks.ts";

const SHOWN = { entries: 8, navigations: 4, findings: 3 };

/** Such as `push /orders ← click on link "Orders" at go (app.js:3:5)`. */
export function describeNavigation(navigation: Navigation, resolve: ResolveStack): string {
  const frame = siteOfNavigation(navigation, resolve)?.frame;
  return `${navigation.type} ${place(navigation.url)} ← ${describeCause(navigation)}${frame ? ` at ${describePosition(frame)}` : ""}`;
}

/** A tab's history in about ten lines: its entries, its latest navigations, where Back will go, and its findings. */
export function describeStatus(file: SessionFile): string {
  const model = new Model(file.events);
  const { resolve } = new KnownStacks(file);
  const { entries = [], index = 0, historyLength = 0 } = model.frames.get(TOP_FRAME) ?? {};
  const from = Math.max(0, Math.min(entries.length - SHOWN.entries, index - SHOWN.entries / 2));
  const listed = entries
    .map(({ url }, at) => (at === index ? `[${place(url)}]` : place(url)))
    .slice(from, from + SHOWN.entries);
  const navigations = model.navigations.filter(({ bookkeeping }) => !bookkeeping);
  const findings = diagnoseFile(file, model);
  const isLate = file.events[0]?.type !== "document" || file.events.some(({ type }) => type === "gap");

  return [
    `Entries (${entries.length} of this origin, ${Math.max(historyLength, entries.length)} in the tab): ${from > 0 ? "… " : ""}${listed.join(" → ")}`,
    explainBack(model.joint),
    navigations.length > 0 ? "Latest navigations:" : "No navigation has been recorded yet.",
    ...navigations.slice(-SHOWN.navigations).map((one) => `  ${describeNavigation(one, resolve)}`),
    findings.length > 0 ? `Findings (${findings.length}):` : "No findings in what was recorded.",
    ...findings
      .slice(0, SHOWN.findings)
      .map((one) => `  ${one.severity} ${one.rule} ${one.id}: ${one.message} ${whereToLook(one) ?? ""}`.trimEnd()),
    ...(isLate ? ["Recording began late: the causes, lines and bugs of earlier navigations are not known."] : []),
  ]
    .map(plainLine)
    .join("\n");
}
