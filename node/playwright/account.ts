import { describeSource } from "../../session/findings/describe-finding.ts";
import type { Finding } from "../../session/findings/finding.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { describeCause } from "../../session/model/describe.ts";
import type { Model } from "../../session/model/model.ts";
import type { Navigation } from "../../session/history.ts";
import { plainLine } from "../../session/plain-text.ts";
import { describeEntries, describeObservation, shortUrl } from "../../session/replay/describe.ts";
import { listEntries, observe } from "../../session/replay/observe.ts";
import { frameKey } from "../../session/replay/step.ts";
import { siteOfNavigation } from "../../session/stacks/call-site.ts";
import { describePosition } from "../../session/stacks/describe.ts";
import type { ResolveStack } from "../../session/stacks/parse.ts";
import { originOf } from "../../session/urls.ts";
import { locateFile } from "../repository/locate-file.ts";

const SHOWN_NAVIGATIONS = 10;
const SHOWN_ENTRIES = 12;
const SHOWN_FINDINGS = 5;

const clip = (line: string): string => plainLine(line.length > 400 ? `${line.slice(0, 399)}…` : line);
const originShown = (model: Model): string => originOf(model.frames.get(TOP_FRAME)?.url) ?? "";

function describeOrigin(navigation: Navigation, resolve: ResolveStack, origin: string): string {
  const frame = siteOfNavigation(navigation, resolve)?.frame;
  return describeCause(navigation) + (frame ? ` at ${describePosition(frame, shortUrl(frame.url, origin))}` : "");
}

/** The latest navigations, each with its cause, less a router's own bookkeeping. */
export function describeNavigations(
  model: Model,
  resolve: ResolveStack,
  navigations: Navigation[] = model.navigations,
): string[] {
  const origin = originShown(model);
  const real = navigations.filter(({ bookkeeping }) => !bookkeeping);
  const rows = real.slice(-SHOWN_NAVIGATIONS).map((navigation) => {
    const frame = model.frames.get(navigation.frame);
    const what = describeObservation(observe(navigation, frame ? frameKey(frame) : ""), origin);
    const error = navigation.outcome === "error" && navigation.error ? `: ${navigation.error.message}` : "";
    return [what, describeOrigin(navigation, resolve, origin) + error] as const;
  });
  const width = Math.min(50, Math.max(0, ...rows.map(([what]) => what.length)));
  const earlier = real.length > rows.length ? [`  … ${real.length - rows.length} earlier`] : [];
  return rows.length === 0
    ? ["  (none)"]
    : [...earlier, ...rows.map(([what, why]) => clip(`  ${what.padEnd(width)}  ← ${why}`))];
}

export function describeFindings(findings: Finding[]): string[] {
  const lines = findings
    .slice(0, SHOWN_FINDINGS)
    .flatMap((finding) => [
      `  ${finding.severity} ${finding.rule}: ${finding.message}`,
      ...describeSource(finding, locateFile).map((line) => `    ${line}`),
      `    Fix: ${finding.fix}`,
    ]);
  const more = findings.length - SHOWN_FINDINGS;
  return [...lines.map(clip), ...(more > 0 ? [`  … and ${more} more`] : [])];
}

/** How a tab got to where it is, in a few lines for a terminal. */
export function describeSession(model: Model, resolve: ResolveStack, findings: Finding[]): string[] {
  const origin = originShown(model);
  const top = model.frames.get(TOP_FRAME);
  const entries = top ? describeEntries(listEntries(top, new Set()), origin) : [];
  const from = Math.max(0, Math.min(entries.length - SHOWN_ENTRIES, (top?.index ?? 0) - 1));
  return [
    clip(`How the page got to ${top?.url ?? "about:blank"}:`),
    ...describeNavigations(model, resolve),
    "History entries:",
    ...(from > 0 ? [`  … ${from} earlier`] : []),
    ...entries.slice(from, from + SHOWN_ENTRIES).map((line) => clip(`  ${line}`)),
    ...(findings.length > 0 ? ["Findings:", ...describeFindings(findings)] : ["No findings."]),
  ];
}
