import { needsResubmission } from "../events/load-error.ts";
import type { View } from "../events/schema.ts";
import { bestLine, headingAmong, linesOnlyIn, resembles, shareShown, shows } from "./compare.ts";
import { hasMark, marksOf } from "./facts.ts";
import { sidesOf } from "./sides.ts";
import type { Visit } from "./visit.ts";

const ERROR_WORDS =
  /\b(404|50[0-4])\b.{0,3}(error|$)|^\W*404\b|not (be )?found|went wrong|(application|server|unexpected|runtime) error|^error\b|^oops|(page|document) (has )?expired|no such page/i;
/** An error page says little. */
const ERROR_LINES = 6;
const LOGIN_WORDS = /(log|sign)[ _-]?(in|on)|\bauth|\bsso\b|session (has )?expired/i;

/** How a page that worked is broken now. */
export interface Failure {
  kind: "resubmission" | "status" | "type" | "fragment" | "message" | "blank" | "empty" | "unset";
  /** Its status or its content type. */
  actual?: number | string;
  /** The line of the page that says so. */
  quote?: string;
}

export const isLogin = ({ view, url }: Visit): boolean =>
  Boolean(view?.login) ||
  [401, 403].includes(view?.status ?? 0) ||
  [url.replace(/^\w+:\/\/[^/]*/, ""), view?.title, view?.headings[0]].some((text) => text && LOGIN_WORDS.test(text));

/** Of a visit that is over, by its page as it was left. */
export const wasLogin = (stay: Visit | undefined): boolean =>
  stay !== undefined && isLogin({ ...stay, view: stay.left });

const errorWordsOf = ({ headings, title }: View): string | undefined =>
  [...headings.slice(0, 2), title].find((text) => ERROR_WORDS.test(text));

/** What a page says in place of its content, where a status, an exception or an alert shows that it is an error. */
function errorLineOf({ requests, thrown, previous }: Visit, view: View, worked: View): string | undefined {
  const added = linesOnlyIn(view, worked, previous?.left);
  if (linesOnlyIn(worked, view).length <= added.length / 2 || added.length > ERROR_LINES) return undefined;
  const alert = marksOf(view, "alert").find((mark) => !hasMark(worked, mark) && !hasMark(previous?.left, mark));
  const refused = requests.some(({ status = 0, script }) => status >= 400 && status !== 401 && !script);
  const failed = refused || thrown.length > 0;
  const lostHeading = worked.headings.length > 0 && !shows(view, worked.headings[0] ?? "");
  const signs = [failed, alert, lostHeading].filter(Boolean).length;
  return signs >= 2 && !resembles(view, worked) ? (alert?.name ?? bestLine(added, view)) : undefined;
}

/** Back from an error page to an entry of the same document changes only the URL. The fault is that earlier load's. */
export function keepsErrorPage({ by, view, previous }: Visit): boolean {
  if (by !== "script" || !view || !previous?.view || (view.status ?? 0) < 400) return false;
  // A static host may serve the whole app with a 404.
  const isErrorPage =
    view.contentType !== "text/html" ||
    errorWordsOf(view) !== undefined ||
    (previous.earlier?.left ?? view).status !== view.status;
  return isErrorPage && resembles(view, previous.view);
}

/** The app heard of the return and rendered the page, but with nothing, or `undefined`, where its content was. */
function findHole(visit: Visit, view: View, worked: View): Failure | undefined {
  const { earlier, previous, doc } = visit;
  // In another document, the page's code may still be on its way.
  if (earlier?.doc !== doc || visit.by !== "script" || view.waits !== undefined) return undefined;
  const seen = [worked, earlier.first, previous?.left];
  const unset = worked.marks && marksOf(view, "unset").find((mark) => !seen.some((one) => hasMark(one, mark)));
  if (unset && marksOf(worked, "unset").length === 0) return { kind: "unset", quote: unset.name };
  const { ours = [], theirs = [] } = sidesOf(visit, previous) ?? {};
  const heading = headingAmong(ours, worked);
  const isEmpty = linesOnlyIn(view, worked).length === 0 && shareShown([...ours, ...theirs], view) === 0;
  return heading && theirs.length > 0 && isEmpty ? { kind: "empty" } : undefined;
}

/** `worked` is the same page as it was before. */
export function findFailure(visit: Visit, worked: View): Failure | undefined {
  const { view, loadError, by } = visit;
  if (worked.contentType !== "text/html" || worked.lines.length === 0 || errorWordsOf(worked)) return undefined;
  if (loadError) {
    return needsResubmission(loadError.reason) ? { kind: "resubmission" } : { kind: "status" };
  }
  // A login page that answers with an error of its own is broken like any other.
  const isOwnError =
    worked.login && !view?.login && (view?.status ?? 0) >= 400 && ![401, 403].includes(view?.status ?? 0);
  if (!view || (isLogin(visit) && !isOwnError)) return undefined;
  const words = errorWordsOf(view);
  const { contentType, status = 0 } = view;
  // A static host may serve the whole app with a 404.
  const gone = !resembles(view, worked);
  if (by === "load" && status >= 400 && gone) return { kind: "status", actual: status, quote: words };
  if (contentType !== worked.contentType) return { kind: "type", actual: contentType };
  if (by === "load" && view.quirks && !worked.quirks && !view.title && worked.title) return { kind: "fragment" };
  if (words && linesOnlyIn(worked, view).length > 0) return { kind: "message", quote: words };
  const line = errorLineOf(visit, view, worked);
  if (line !== undefined) return { kind: "message", quote: line };
  const blank = view.lines.length + view.live.length === 0 && view.waits === undefined;
  return blank ? { kind: "blank" } : findHole(visit, view, worked);
}
