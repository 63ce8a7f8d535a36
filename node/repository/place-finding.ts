import type { ReportedFinding } from "../../output/reports/reported.ts";
import type { SarifPlace } from "../../output/reports/sarif.ts";
import { escapeRegExp } from "../../session/replay/rebase.ts";
import { only, placeFrame } from "./locate-file.ts";
import type { Repository } from "./repository.ts";

const SEARCHED_FILES = 5000;
const CODE = /\.([cm]?[jt]sx?|vue|svelte|astro|html?|mdx?|py|rb|php|go)$/;
const TEST = /(^|\/)(tests?|__tests__|e2e|cypress|navscope-audit)\/|\.(test|spec|stories)\./;

/** The one file that is named after the finding's route, or else the one that spells it out. */
function atRoute(finding: ReportedFinding, repository: Repository): SarifPlace | undefined {
  const route = finding.route.replace(/^\/#!?/, "");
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
  const { source, code, test, file = "." } = finding;
  const path = repository.pathOf(test ?? file);
  const written: SarifPlace = { path, lines: [], line: 1, because: `this is its ${test ? "test" : "session"}` };
  // What an audit writes is not committed, and a session that `check` reads may be.
  const committed = !test && repository.files.includes(path) ? written : undefined;
  return (
    (source && placeFrame(source, code, repository)) ??
    atRoute(finding, repository) ??
    committed ??
    atFile("package.json", "this is the app's package", repository) ??
    atFile("README.md", "this file describes the app", repository) ??
    written
  );
}
