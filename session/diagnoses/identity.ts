import { pageKind } from "../routes.ts";
import type { Finding } from "./finding.ts";
import { parseUrl } from "../urls.ts";

type Identifiable = Pick<Finding, "rule" | "message" | "source" | "unmapped" | "code">;

/** Less the origin, which is another on each machine, and the hash that a bundler puts in a name. */
function fileOf(url: string): string {
  const path = parseUrl(url)?.pathname ?? url;
  // An inline script has the URL of whichever route its document was loaded at.
  if (!/\.\w+$/.test(path)) return "";
  return path.replace(/[-.](?=[a-z]*[\dA-Z_])[\w-]{8,}(?=\.m?js$)/, "");
}

/** With no line to go by, one bug is one rule on one kind of page. */
const pageIn = (message: string): string => pageKind(/(?<=^|[ (])\/\S*?(?=[,.:)]?( |$))/.exec(message)?.[0] ?? "/");

/** The same for one bug wherever it shows, for as long as the app's code stays as it is. */
export function causeOf({ rule, message, source, unmapped }: Identifiable): string {
  const frame = source ?? unmapped;
  return `${rule} ${frame ? `${fileOf(frame.url)}:${frame.line}:${frame.column}` : pageIn(message)}`;
}

/** The same for one bug from one version of the app to the next: it goes by the text of a line, and not its number. */
export function fingerprintOf({ rule, message, source, code }: Identifiable): string {
  if (!source) return `${rule} ${pageIn(message)}`;
  const text = code?.lines[source.line - code.firstLine]?.replace(/\s+/g, "");
  return `${rule} ${fileOf(source.url)} ${source.name ?? ""} ${text ?? pageIn(message)}`;
}
