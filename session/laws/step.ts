import type { ElementInfo } from "../events/parts.ts";
import { pageOf, parametersOf, parseUrl } from "../urls.ts";
import { bestLine, headingAmong, linesOnlyIn } from "../views/compare.ts";
import type { Change, Visit } from "../views/visit.ts";

/** Whether a link differs from the page's URL by a number in its query, as a pager's does. */
function turnsPage({ href, name = "" }: ElementInfo, from: string): boolean {
  const current = new Map(parametersOf(from));
  const changed = parametersOf(href).filter(([name, value]) => current.get(name) !== value);
  return (
    pageOf(href) === pageOf(from) &&
    changed.length === 1 &&
    changed.every(([, value]) => /^\d+$/.test(value)) &&
    (/^\d+$/.test(name) || changed.some(([key]) => /pag|^p$|offset|start|skip/i.test(key)))
  );
}

/** An action that shows a new page makes one entry. This gives the line that names that page, if the action showed one. */
export function newPageAfter(
  { element, before }: Change,
  { view: after, url }: Visit,
  from: string,
): string | undefined {
  if (!after || after.covers.length > before.covers.length || after.login !== before.login) return undefined;
  const [lost, added] = [linesOnlyIn(before, after), linesOnlyIn(after, before)];
  const [was = "", is = ""] = [before.headings[0], after.headings[0]];
  // A list names the page that its row leads to, so the new heading need not be a new line.
  const renamed = lost.includes(was) && is !== "" && !before.headings.includes(is);
  const line = renamed ? is : bestLine(added, after);
  if (url === from && turnsPage(element, from) && Math.min(lost.length, added.length) >= 2) return line;
  const share = lost.length / (before.lines.length || 1);
  // A tab stays where it is.
  const leftWithPage = lost.includes(element.name ?? "") && headingAmong(added, after) !== undefined;
  // A tab or a sort order keeps the path, and the heading above it.
  const href = url === from ? element.href : url;
  if (!/^(https?|file):/.test(parseUrl(href)?.protocol ?? "") || pageOf(href) === pageOf(from))
    return (renamed && share >= 0.25) || (url === from && leftWithPage && share >= 0.6) ? line : undefined;
  const headed = headingAmong(lost, before) !== undefined && headingAmong(added, after) !== undefined;
  return renamed || (url === from && share >= (headed ? 0.3 : 0.6)) ? line : undefined;
}
