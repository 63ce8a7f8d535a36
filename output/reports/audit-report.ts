import { describeReach, describeSkipReason, describeCount, listRequests, type Coverage } from "../../audit/coverage.ts";
import { describeCode, whereToLook } from "../../session/findings/describe-finding.ts";
import { describePosition } from "../../session/stacks/describe.ts";
import { list, text } from "./html.ts";
import { ADD_TO_TEST, describeTests, trialOf, type ReportedFinding } from "./reported.ts";
import { drawRouteMap, MAP_STYLE } from "./route-map.ts";
import { headline, listCaveats, type Caveats } from "./verdict.ts";

/** A finding, its route, the page after each of its steps, and the names of its files beside the report. */
export interface Exhibit {
  finding: ReportedFinding;
  route?: string;
  pictures?: (string | undefined)[];
  /** Those are of a phone. */
  tall?: boolean;
  links: { test?: string; session?: string; panel?: string };
}

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

const STYLE = `
:root { color-scheme: light dark; background: light-dark(#fff, #121212); font: 14px/1.5 system-ui, sans-serif; --line: #8884; --dim: light-dark(#5f6368, #aab);
  --error: light-dark(#c5221f, #f28b82); --warning: light-dark(#8f5200, #fdd663); --info: light-dark(#1967d2, #8ab4f8); }
body { max-width: 1320px; margin: 24px auto; padding: 0 16px; overflow-wrap: anywhere; }
h1 { font-size: 20px; margin: 0; } h2 { font-size: 15px; margin: 0; } p, ol, ul, pre { margin: 6px 0; }
.site, small { color: var(--dim); font-weight: normal; } summary { cursor: pointer; }
nav { display: flex; flex-wrap: wrap; gap: 2px 14px; margin: 8px 0 16px; }
section { border-top: 1px solid var(--line); padding: 14px 0; }
.error { color: var(--error); } .warning { color: var(--warning); } .info { color: var(--info); }
.fixed { color: light-dark(#137333, #81c995); }
.caveat, .fixed { border-left: 3px solid; padding: 4px 10px; background: #8881; }
pre { font-size: 12px; background: #8881; padding: 6px 8px; border-radius: 4px; overflow-x: auto; }
mark { background: #fc03; color: inherit; } a { color: var(--info); }
.steps { display: flex; gap: 10px 14px; padding: 2px; list-style-position: inside; overflow-x: auto; }
.steps li { flex: 0 1 310px; min-width: 150px; } .steps img { margin-top: 2px; max-height: 240px; }
.steps button { padding: 0; border: 0; background: none; cursor: zoom-in; }
.steps [popover] { padding: 0; border: 0; } .steps [popover] img { max-width: 94vw; max-height: 90vh; margin: 0; } ::backdrop { background: #000a; }
.findings { border-collapse: collapse; width: 100%; margin-bottom: 8px; }
.findings :is(th, td) { text-align: left; vertical-align: top; padding: 4px 12px 4px 0; border-top: 1px solid var(--line); }
.findings :is(th, td):first-child { white-space: nowrap; } .findings small { display: block; }
img { max-width: 100%; border: 1px solid var(--line); border-radius: 4px; display: block; }${MAP_STYLE}`;

/** A picture enlarges as a popover, which takes no script. `finding` is the number of the finding. */
function stepsOf({ finding: { steps = [] }, pictures = [], tall }: Exhibit, finding: number): string {
  if (!pictures.some(Boolean)) return list("ol", steps);
  const items = steps.map((step, at) => {
    const [picture, id] = [pictures[at], `picture-${finding}-${at + 1}`];
    const image = `<img${tall ? ' class="tall"' : ""} alt="The page after step ${at + 1}" src="${text(picture ?? "")}">`;
    return `<li>${text(step)}${picture ? `<br><button popovertarget="${id}">${image}</button><div id="${id}" popover>${image}</div>` : ""}`;
  });
  return `<ol class="steps">${items.join("")}</ol>`;
}

function tableOf(exhibits: Exhibit[]): string {
  const rows = exhibits.map(({ finding }, at) => {
    const { severity, message, rule, route, routes = [route], source, known, accepted } = finding;
    const excuse = accepted ? "<small>accepted</small>" : known ? "<small>in the baseline</small>" : "";
    const line = source ? `<small>${text(describePosition({ ...source, name: undefined }))}</small>` : "";
    return `<tr><td><span class="${severity}">${severity}</span>${excuse}<td><a href="#finding-${at + 1}">${text(message)}</a><small>${text(rule)}</small><td>${text(routes.join(", "))}${line}`;
  });
  return rows.length > 0
    ? `<table class="findings"><tr><th>Severity<th>What happens<th>Where\n${rows.join("\n")}</table>`
    : "";
}

function sectionOf(exhibit: Exhibit, at: number): string {
  const { finding, links } = exhibit;
  // The attachments of an earlier release have no id.
  const {
    rule,
    severity,
    message,
    fix,
    known,
    id = "",
  } = finding as Partial<Pick<ReportedFinding, "id">> & Omit<ReportedFinding, "id">;
  const where = whereToLook(finding);
  const excerpt = describeCode(finding);
  const marked = excerpt.map((line) => (line.startsWith(">") ? `<mark>${text(line)}</mark>` : text(line)));
  const trial = trialOf(finding).map(
    ([label, sentence], line) =>
      `<p${line === 0 && finding.tried?.fixed ? ' class="fixed"' : ""}><b>${label}:</b> ${text(sentence)}</p>`,
  );
  const link = (name: string | undefined, label: string): string[] =>
    name ? [`<a href="${text(encodeURIComponent(name))}">${label}</a>`] : [];
  return `<section id="finding-${at + 1}">
<h2><span class="${severity}">${severity}</span> ${text(rule)} <small>${text(id)}${known ? ", in the baseline" : ""}</small></h2>
<p>${text(message)}</p>
${where ? `<p><small>${text(where)}</small></p>` : ""}${marked.length > 0 ? `<pre tabindex="0">${marked.join("\n")}</pre>` : ""}
<p><b>Fix:</b> ${text(fix)}</p>${trial.join("")}
<p>${[link(links.panel, "Open in the panel"), link(links.test, "Playwright test"), link(links.session, "Session file")].flat().join(" · ")}</p>
${stepsOf(exhibit, at + 1)}${testsOf(finding)}</section>`;
}

function testsOf(finding: ReportedFinding): string {
  if (!finding.addToTest) return "";
  const lines = finding.addToTest.map(text).join("\n");
  return `<p><b>Found by:</b></p>${list("ul", describeTests(finding))}<p>${ADD_TO_TEST}</p><pre tabindex="0">${lines}</pre>`;
}

function suspectsOf({ suspects }: Coverage): string {
  const items = suspects.map(
    ({ rule, message, steps }) => `<p><b>${text(rule)}</b> ${text(message)}</p>${list("ol", steps)}`,
  );
  if (items.length === 0) return "";
  return `<section><h2>Suspected, and not confirmed</h2>${items.join("\n")}</section>`;
}

const requestsOf = (coverage: Coverage): string[] =>
  listRequests(coverage).map(([label, requests]) => `<p>${label}:</p>${list("ul", requests.map(describeCount))}`);

const skipsOf = ({ skipped }: Coverage): string[] =>
  skipped.map(({ reason, count, examples }) => {
    const listed = list("ul", count > examples.length ? [...examples, "…"] : examples);
    return `<details><summary>Skipped ${count}, ${describeSkipReason(reason)}</summary>${listed}</details>`;
  });

export interface ReportHead extends Caveats {
  /** Such as "Audit of", before the URL. */
  kind: string;
  url: string;
  /** What was covered, in a line. */
  reach: string;
}

/**
 * One page with every finding. It runs no script and makes no request. `drawRest` gives the HTML after the findings,
 * with the routes under the id `map`.
 */
export function writeReportPage(
  exhibits: Exhibit[],
  head: ReportHead,
  drawRest: (linksOf: (route: string) => string[]) => string,
): string {
  const findings = exhibits.map(({ finding }) => finding);
  const links = exhibits.map(
    ({ finding }, at) => `<a class="${finding.severity}" href="#finding-${at + 1}">${text(finding.rule)}</a>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${head.kind} ${text(head.url)} · Navscope</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<header><h1>${text(headline(findings, head))} <span class="site">on ${text(head.url)}</span></h1>
${listCaveats(head)
  .map((line) => `<p class="caveat ${head.obstacle ? "error" : "warning"}">${text(line)}</p>`)
  .join("\n")}
<p>${text(head.reach)}</p></header>
<main>
${tableOf(exhibits)}
<nav><a href="#map">Map of the routes</a></nav>
${exhibits.map(sectionOf).join("\n")}
${drawRest((route) => links.filter((_, at) => exhibits[at]?.route === route))}
</main>
</html>
`;
}

/** Every finding of an audit, and the routes with their pictures. */
export function writeAuditReport(
  exhibits: Exhibit[],
  coverage: Coverage,
  pictures = new Map<string, string>(),
): string {
  return writeReportPage(
    exhibits,
    { ...coverage, kind: "Audit of", reach: describeReach(coverage) },
    (linksOf) => `${suspectsOf(coverage)}
<section id="map"><h2>What was covered <small>with seed ${coverage.seed}</small></h2>
${drawRouteMap({ routes: coverage.routes, pictures, linksOf })}
${requestsOf(coverage).join("\n")}
${skipsOf(coverage).join("\n")}</section>`,
  );
}
