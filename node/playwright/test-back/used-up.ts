import type { Page, Request, Response } from "playwright-core";
import { isReport } from "../../../audit/safety/request.ts";
import { linesOnlyIn } from "../../../session/views/compare.ts";
import { wasPassedThrough, type Visit } from "../../../session/views/visit.ts";
import { isAwaited, type Past } from "./past.ts";

/** The guard refused it, or the page no longer wanted it. */
const NOT_AN_ANSWER = /BLOCKED|ABORT|cancel/i;

/** A GET of the walk's. It has no response if it failed. */
export interface Answer {
  request: Request;
  response?: Response;
}

/** Gives what becomes of a page's GETs for pages and data, as a list that grows. */
export function watchAnswers(page: Page, origin: string): { answers: Answer[]; end(): void } {
  const answers: Answer[] = [];
  function add(request: Request, response?: Response): void {
    if (request.method() === "GET" && isAwaited(request) && !isReport(request.url(), origin))
      answers.push({ request, response });
  }
  const onResponse = (response: Response): void => add(response.request(), response);
  const onFailure = (request: Request): void =>
    void (NOT_AN_ANSWER.test(request.failure()?.errorText ?? "") || request.failure() === null || add(request));
  page.on("response", onResponse).on("requestfailed", onFailure);
  return { answers, end: () => void page.off("response", onResponse).off("requestfailed", onFailure) };
}

const isMock = async (response: Response): Promise<boolean> =>
  !response.fromServiceWorker() && (await response.serverAddr().catch(() => null)) === null;

/** Whether a URL has stopped giving what it gave the test: its record is gone, or its mock is spent or replaced. */
async function isGone({ request, response }: Answer, past: Past): Promise<boolean> {
  const earlier = past.answers.get(request.url());
  const status = response?.status() ?? 0;
  if (!earlier) return [401, 403, 410].includes(status) && !past.failing.has(request.url());
  if (!response || (status >= 400 && status < 500)) return true;
  const [wasMock, isStillMock] = await Promise.all([isMock(earlier), isMock(response)]);
  return status >= 500 ? wasMock || isStillMock : wasMock && !isStillMock;
}

/** The test has saved something since it was here, and the page now says what it never did, as a paid basket does. */
function hasMovedOn({ earlier, previous, view, wroteAt }: Visit): boolean {
  if (!earlier || !view || wroteAt <= earlier.start) return false;
  return linesOnlyIn(view, earlier.first, earlier.left, previous?.left).length > 0;
}

/** Whether the test has used a page up, so that it rightly no longer shows what it did. */
export async function isUsedUp(visit: Visit | undefined, answers: Answer[], past: Past): Promise<boolean> {
  // A page that works only once has no place in the history.
  if (wasPassedThrough(visit?.original)) return false;
  if (visit && hasMovedOn(visit)) return true;
  return (await Promise.all(answers.map((answer) => isGone(answer, past)))).includes(true);
}
