import { unescape } from "node:querystring";
import type { ReportedFinding } from "../../output/reports/reported.ts";
import type { SarifPlace } from "../../output/reports/sarif.ts";
import { pageIn } from "../../session/diagnoses/identity.ts";
import { escapeRegExp } from "../../session/replay/rebase.ts";
import { parseUrl } from "../../session/urls.ts";
import type { Repository } from "./repository.ts";

const SEGMENTS = 40;
const SEARCHED_FILES = 5000;
const CODE = /\.([cm]?[jt]sx?|vue|svelte|astro|html?|mdx?|py|rb|php|go)$/;
const TEST = /(^|\/)(tests?|__tests__|e2e|cypress|navscope-audit)\/|\.(test|spec|stories)\./;

const only = <Item>(items: Item[]): Item | undefined => (items.length === 1 ? items[0] : undefined);
const squeezed = (text: string): string => text.replace(/\s+/g, "");

/** A source's URL begins where the server or the bundler does, so its file has some end of its path. */
function atSource({ source, code }: ReportedFinding, repository: Repository): SarifPlace | undefined {
  if (!source) return undefined;
  const { url, line, column, unmapped } = source;
  const segments = unescape(parseUrl(url)?.pathname ?? url)
    .split(/[/\\]/)
    .filter((segment) => !/^(\.{0,2}|.*:)$/.test(segment))
    .slice(-SEGMENTS);
  // A secret in the line has been redacted.
  const start = code?.lines[line - code.firstLine]?.split("__redacted_")[0];

  function placeIn(path: string): SarifPlace[] {
    const lines = repository.linesOf(path);
    if (lines && unmapped)
      return [{ path, lines, line: 1, because: "it is in the code that this file is compiled to" }];
    const text = lines?.[line - 1];
    const fits = lines && text !== undefined && squeezed(text).startsWith(squeezed(start ?? ""));
    return fits ? [{ path, lines, line, column: column || 1 }] : [];
  }

  // A bare name that was in a folder may be any other file's too, unless its text shows that it is the one.
  const ends = Math.min(segments.length, start ? Infinity : Math.max(1, segments.length - 1));
  for (let at = 0; at < ends; at++) {
    const end = segments.slice(at).join("/");
    const [near] = placeIn(repository.pathOf(end));
    const elsewhere = (files: string[]): SarifPlace | undefined =>
      only(files.filter((path) => `/${path}`.endsWith(`/${end}`)).flatMap(placeIn));
    const place = near ?? elsewhere(repository.ownFiles) ?? elsewhere(repository.files) ?? placeIn(end)[0];
    if (place) return place;
  }
  return undefined;
}

/** The one file that is named after the finding's route, or else the one that spells it out. */
function atRoute({ message }: ReportedFinding, repository: Repository): SarifPlace | undefined {
  const route = pageIn(message).replace(/^\/#!?/, "");
  const files = repository.ownFiles.filter((path) => CODE.test(path) && !TEST.test(path)).slice(0, SEARCHED_FILES);
  const pattern = escapeRegExp(route.replace(/\.html?$|\/$/, "")).replaceAll(":id", String.raw`[[:$<{_][^/"']*`);
  const page = pattern
    ? new RegExp(String.raw`${pattern}(/(index|\+?page))?\.\w+$`, "i")
    : /\/index\.html?$|\/(pages|routes|app)\/(index|\+?page)\.\w+$/;
  const named = only(files.filter((path) => page.test(`/${path}`)));
  if (named)
    return {
      path: named,
      lines: repository.linesOf(named) ?? [],
      line: 1,
      because: `this file is named after ${route}`,
    };
  if (!pattern) return undefined;
  const spelled = new RegExp(String.raw`(?<!\b(href|to|action)=\{?)["'\x60]${pattern}/?["'\x60]`);
  return only(
    files.flatMap((path) => {
      const lines = repository.linesOf(path) ?? [];
      const line = lines.findIndex((text) => spelled.test(text)) + 1;
      return line > 0 ? [{ path, lines, line, because: `this line names ${route}` }] : [];
    }),
  );
}

function atFile(given: string | undefined, because: string, repository: Repository): SarifPlace | undefined {
  const path = given && repository.pathOf(given);
  const lines = path && repository.linesOf(path);
  return lines ? { path, lines, line: 1, because } : undefined;
}

/** Where in a repository to show a finding: at its line, or else at what is nearest to it. */
export function placeFinding(finding: ReportedFinding, repository: Repository): SarifPlace {
  const { test, file = "." } = finding;
  const path = repository.pathOf(test ?? file);
  const written: SarifPlace = { path, lines: [], line: 1, because: `this is its ${test ? "test" : "session"}` };
  // What an audit writes is not committed, and a session that `check` reads may be.
  const committed = !test && repository.files.includes(path) ? written : undefined;
  return (
    atSource(finding, repository) ??
    atRoute(finding, repository) ??
    committed ??
    atFile("package.json", "this is the app's package", repository) ??
    atFile("README.md", "this file describes the app", repository) ??
    written
  );
}
