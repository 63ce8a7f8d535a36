import { isErrorPage } from "../../obstacles/judge-start.ts";
import { Halt } from "../../../drive/halt.ts";
import { visit } from "../../../drive/step.ts";
import type { Walk } from "../../walk/walk.ts";

/** An error page has no bugs, and is no route. */
export async function openPage(walk: Walk, url: string): Promise<void> {
  await walk.take(visit(url));
  const { status = 0, lines = [] } = walk.view ?? {};
  if (walk.visit?.loadError) throw new Halt("unreachable", walk.visit.loadError.reason);
  if (isErrorPage(status, lines)) throw new Halt("unreachable", `the server answered ${status}`);
}
