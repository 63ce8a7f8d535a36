import { Halt } from "../walk/halt.ts";
import type { Walk } from "../walk/walk.ts";

const ERROR_PAGE_LINES = 6;

/** An error page has no bugs, and must not pass for a site that has none. A static host may serve an app as its 404. */
export function checkOpening({ visit, view }: Walk): void {
  const { status = 0, lines = [] } = view ?? {};
  if (visit?.loadError) throw new Halt("unreachable", visit.loadError.reason);
  if (status >= 400 && (status !== 404 || lines.length < ERROR_PAGE_LINES))
    throw new Halt("unreachable", `the server answered ${status}`);
}
