import { describeCoverage, type Coverage } from "../../audit/coverage.ts";
import { whereToLook } from "../../session/diagnoses/describe-finding.ts";
import type { SessionFile } from "../../session/file-format.ts";
import { describeExcerpt } from "../../session/stacks/describe.ts";
import { viewId } from "../../session/views/compare.ts";
import { countFindings, type ReportedFinding } from "./reported.ts";

/** A finding, its recording, and the names of its files beside the report. */
export interface Exhibit {
  finding: ReportedFinding;
  file: SessionFile;
  links: { test: string; session: string; panel: string };
}

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

const STYLE = `
:root { color-scheme: light dark; font: 14px/1.5 system-ui, sans-serif; --line: #8884; --dim: light-dark(#5f6368, #aab);
  --error: light-dark(#c5221f, #f28b82); --warning: light-dark(#a15c00, #fdd663); --info: light-dark(#1967d2, #8ab4f8); }
body { max-width: 1100px; margin: 24px auto; padding: 0 16px; overflow-wrap: anywhere; }
h1 { font-size: 20px; margin: 0; } h2 { font-size: 15px; margin: 0; } p, ol, ul, pre { margin: 6px 0; }
header p, figcaption, small { color: var(--dim); font-weight: normal; }
nav { display: flex; flex-wrap: wrap; gap: 2px 14px; margin: 8px 0 16px; }
section { border-top: 1px solid var(--line); padding: 14px 0; display: flex; flex-wrap: wrap; gap: 8px 20px; }
section > div:first-child { flex: 1 1 420px; min-width: 0; }
.error { color: var(--error); } .warning { color: var(--warning); } .info { color: var(--info); }
pre { font-size: 12px; background: #8881; padding: 6px 8px; border-radius: 4px; overflow-x: auto; }
mark { background: #fc03; color: inherit; } a { color: var(--info); }
.pictures { display: flex; gap: 8px; align-items: start; } figure { margin: 0; }
img { width: 290px; max-width: 100%; border: 1px solid var(--line); border-radius: 4px; display: block; }`;

const text = (value: string): string => value.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const list = (tag: string, items: string[]): string =>
  `<${tag}>${items.map((item) => `<li>${text(item)}`).join("")}</${tag}>`;

/** The two views that a finding compares, or else the pages before and after its last step. */
function picturesOf({ finding: { views }, file: { events, pictures = {} } }: Exhibit): string {
  const taken = events
    .filter(({ type }) => type === "view")
    .map(viewId)
    .filter((id) => pictures[id]);
  const nearest = (id: string | undefined): string | undefined => {
    const at = events.findIndex((event) => viewId(event) === id);
    return events
      .slice(0, at + 1)
      .map(viewId)
      .findLast((earlier) => pictures[earlier]);
  };
  const pairs: [string, string | undefined][] = views
    ? [
        ["Before", nearest(views.expected)],
        ["After", views.actual && pictures[views.actual] ? views.actual : undefined],
      ]
    : [
        ["At first", taken.length > 1 ? taken[0] : undefined],
        ["In the end", taken.at(-1)],
      ];
  const figures = pairs.map(([caption, id]) => {
    const picture = pictures[id ?? ""];
    return picture
      ? `<figure><img alt="The page" src="${text(picture)}"><figcaption>${caption}</figcaption></figure>`
      : "";
  });
  return figures.some(Boolean) ? `<div class="pictures">${figures.join("")}</div>` : "";
}

function sectionOf(exhibit: Exhibit, at: number): string {
  const { finding, links } = exhibit;
  const { rule, severity, message, steps = [], source, code, fix, known } = finding;
  const where = whereToLook(finding);
  const excerpt = source && code ? describeExcerpt(code, source.line) : [];
  const marked = excerpt.map((line) => (line.startsWith(">") ? `<mark>${text(line)}</mark>` : text(line)));
  const link = (name: string, label: string): string => `<a href="${text(encodeURIComponent(name))}">${label}</a>`;
  return `<section id="finding-${at + 1}"><div>
<h2><span class="${severity}">${severity}</span> ${text(rule)}${known ? " <small>in the baseline</small>" : ""}</h2>
<p>${text(message)}</p>
${list("ol", steps)}
${where ? `<p><small>${text(where)}</small></p>` : ""}${marked.length > 0 ? `<pre>${marked.join("\n")}</pre>` : ""}
<p><b>Fix:</b> ${text(fix)}</p>
<p>${link(links.panel, "Open in the panel")} · ${link(links.test, "Playwright test")} · ${link(links.session, "Session file")}</p>
</div>${picturesOf(exhibit)}</section>`;
}

/** One page with every finding of an audit. It runs no script and makes no request. */
export function writeAuditReport(exhibits: Exhibit[], coverage: Coverage): string {
  const [tried = "", ...skipped] = describeCoverage(coverage, Infinity);
  const contents = exhibits.map(
    ({ finding }, at) => `<a class="${finding.severity}" href="#finding-${at + 1}">${text(finding.rule)}</a>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Audit of ${text(coverage.url)} · Navscope</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<header><h1>${countFindings(exhibits.map(({ finding }) => finding))}</h1><p>${text(coverage.url)} · ${text(tried)}</p></header>
<nav>${contents.join(" ")}</nav>
<main>
${exhibits.map(sectionOf).join("\n")}
<section><div><h2>What was covered</h2>
<p>With seed ${coverage.seed}: ${text(coverage.pages.join(", "))}</p>
${list("ul", skipped)}</div></section>
</main>
</html>
`;
}
