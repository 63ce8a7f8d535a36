import { brief } from "../../session/rules/support/wording.ts";
import { originOf } from "../../session/urls.ts";
import { nameUrl } from "../safety/request.ts";
import type { Traffic } from "../safety/traffic.ts";
import type { Failure } from "../walk/host.ts";
import { isBlank, isPending, showsAtMost, type FirstPage } from "./first-page.ts";
import { explainLoadError } from "./load-errors.ts";
import { findRefusedRead } from "./refused-reads.ts";
import { LOGIN_ADVICE, TIME_ADVICE, type Stop } from "./stop.ts";

/** A static host may serve an app as its 404, which then has more to show than this. */
const ERROR_PAGE_LINES = 6;
const BUSY_ADVICE =
  "Start the audit once the server is ready, or let it wait longer with --max-time. --workers 1 asks less of it.";
export const BROKEN_ADVICE = "Open it in a browser, and fix that first.";

export const isErrorPage = (status: number, lines: string[]): boolean =>
  status >= 400 && (status !== 404 || lines.length < ERROR_PAGE_LINES);

const isDenial = (status: number | undefined): boolean => status === 401 || status === 403;

export function describeFailure({ kind, url = "", status, message }: Failure, origin: string): string {
  if (kind === "error") return `a script threw ${brief(message ?? "an error")}`;
  return `${nameUrl(url, origin)} ${status ? `answered ${status}` : `could not be loaded (${message})`}`;
}

function judgeWay({ asked, origin, refusals, loadError }: FirstPage): Stop | undefined {
  const busy = refusals.find(({ reason }) => reason === "busy");
  if (busy)
    return { kind: "busy", cause: `The server is busy: it gave ${busy.request}.`, advice: BUSY_ADVICE, mayPass: true };
  const away = refusals.find(({ reason }) => reason === "origin");
  if (away) {
    const cause = `${asked} led to ${nameUrl(away.url, origin)}, which is another origin.`;
    const advice = `If the app is there, audit ${originOf(away.url)}. If that is its login, pass --storage-state FILE, or --after JOURNEY with --allow-origin.`;
    return { kind: "redirect", cause, advice, ledTo: away.url };
  }
  const [own] = loadError ? refusals : [];
  if (!own) return undefined;
  const advice =
    own.reason === "excluded" ? "Take it out of --exclude." : "If it only reads, name it with --allow-read.";
  return {
    kind: "unreachable",
    cause: `Could not open ${asked}: it led to ${own.request}, which the safety rules forbid.`,
    advice,
  };
}

function judgeAnswer({ asked, view, failures, loadError }: FirstPage): Stop | undefined {
  // The browser shows its own page for an error with no body.
  const unshown = /INVALID_AUTH/.test(loadError ?? "") ? 401 : failures.findLast(({ kind }) => kind === "page")?.status;
  const status = (loadError ? unshown : view?.status) ?? 0;
  const cause = `Could not open ${asked}: the server answered ${status}.`;
  if (isDenial(status)) {
    const others = "For basic auth, put user:password@ in the URL, and for a token, pass --header NAME=VALUE.";
    return { kind: "login", cause, advice: `${LOGIN_ADVICE} ${others}` };
  }
  if (status === 502 || status === 504) return { kind: "busy", cause, advice: BUSY_ADVICE, mayPass: true };
  if (status >= 500) return { kind: "not-started", cause, advice: BROKEN_ADVICE };
  if (isErrorPage(status, view?.lines ?? [])) return { kind: "unreachable", cause, advice: "Check the URL's path." };
  return loadError ? explainLoadError(asked, loadError) : undefined;
}

/** One of the app's own scripts that did not come. */
export const findLostScript = ({ failures, origin }: FirstPage): Failure | undefined =>
  failures.find(({ kind, url }) => kind === "code" && originOf(url) === origin);

/** What has gone wrong in a page that has nothing to show for it. */
function judgeFailures(page: FirstPage): Stop | undefined {
  const { failures, refusals, origin, controls, usable } = page;
  const denied = failures.find(({ kind, status }) => kind === "data" && isDenial(status));
  if (denied && usable.length === 0 && showsAtMost(page, 2, 4))
    return {
      kind: "login",
      cause: `The page has nothing to try, and ${describeFailure(denied, origin)}.`,
      advice: LOGIN_ADVICE,
    };

  const isEmpty = controls.length === 0 && showsAtMost(page, 0, 3);
  const excluded = refusals.find(({ reason }) => reason === "excluded");
  if (excluded && isEmpty)
    return {
      kind: "refused-read",
      cause: `The page shows next to nothing without ${excluded.request}.`,
      advice: "Take it out of --exclude.",
    };

  const lost = findLostScript(page);
  const isShell = lost?.status !== 404 && showsAtMost(page, 0, 3);
  const ownData = failures.find(({ kind, status }) => kind === "data" && (status === undefined || status >= 500));
  const thrown = failures.find(({ kind }) => kind === "error");
  const failure =
    (isEmpty || isShell ? lost : undefined) ??
    (isEmpty ? (ownData ?? thrown) : undefined) ??
    (isPending(page) ? failures[0] : undefined);
  return (
    failure && {
      kind: "not-started",
      cause: `The app did not start: ${describeFailure(failure, origin)}.`,
      advice: BROKEN_ADVICE,
    }
  );
}

/** What keeps an audit from an app, where there is evidence of it. */
export const judgeStart = (page: FirstPage, traffic: Traffic): Stop | undefined =>
  judgeWay(page) ?? judgeAnswer(page) ?? findRefusedRead(page, traffic) ?? judgeFailures(page);

/** For a page that was waited for, and gave no sign of what it lacks. */
export function describePending(page: FirstPage, seconds: number): Stop {
  const shows = isBlank(page) ? "no text and no control" : "only that it is loading";
  const cause = `The app did not start: after ${seconds} s, ${nameUrl(page.url, page.origin)} shows ${shows}.`;
  return { kind: "not-started", cause, advice: `Open it in a browser to see what it lacks. ${TIME_ADVICE}` };
}
