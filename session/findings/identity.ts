import { hashOf } from "../plain-text.ts";
import type { Finding } from "./finding.ts";
import { ruleOf } from "../rules/list.ts";
import { parseUrl } from "../urls.ts";

export type Identifiable = Pick<Finding, "rule" | "route" | "source" | "unmapped" | "code" | "isHandler">;

/** The line that is at fault. A control's handler may be shared by pages that have different bugs, or none. */
export const faultyLineOf = ({ source, isHandler }: Pick<Finding, "source" | "isHandler">): Finding["source"] =>
  isHandler ? undefined : source;

/** Less the origin, which is another on each machine, and the hash that a bundler puts in a name. */
function fileOf(url: string): string {
  const path = parseUrl(url)?.pathname ?? url;
  // An inline script has the URL of whichever route its document was loaded at.
  if (!/\.\w+$/.test(path)) return "";
  return path.replace(/[-.](?=[a-z]*[\dA-Z_])[\w-]{8,}(?=\.m?js$)/, "");
}

/** The same for one bug wherever it shows, for as long as the app's code stays as it is. */
export function positionKeyOf(finding: Identifiable): string {
  const { rule, route, unmapped } = finding;
  const frame = faultyLineOf(finding) ?? unmapped;
  return `${rule} ${frame ? `${fileOf(frame.url)}:${frame.line}:${frame.column}` : route}`;
}

/** Punctuation with no space on either side. A minifier leaves little else, and gives out its names anew in each build. */
const isMinified = (text: string): boolean => (text.match(/[^\s=!<>][,;={][^\s=>]/g)?.length ?? 0) >= 3;

/** The file and the text of the finding's line, where that is as its author wrote it. */
export function writtenLineOf(finding: Identifiable): string | undefined {
  const [source, code] = [faultyLineOf(finding), finding.code];
  const text = source && code?.lines[source.line - code.firstLine];
  if (
    !source ||
    text === undefined ||
    code?.firstColumn !== undefined ||
    (source.library === undefined && isMinified(text))
  )
    return undefined;
  return `${fileOf(source.url)} ${text.replace(/\s+/g, "")}`;
}

/** The same for one bug from one build of the app to the next: it has no line's number, and no function's name. */
export const fingerprintOf = (finding: Identifiable): string =>
  `${finding.rule} ${writtenLineOf(finding) ?? finding.route}`;

const ID_LENGTH = 8;

/** The variant counts only where no line does, since one line can fail in several ways. */
export function idOf(finding: Identifiable & Pick<Finding, "variant">): string {
  const name = ruleOf(finding.rule)?.oncePerApp
    ? finding.rule
    : `${fingerprintOf(finding)} ${writtenLineOf(finding) ? "" : finding.variant}`;
  return hashOf(`${name}, as an id`).padStart(16, "0").slice(0, ID_LENGTH);
}
