import { listed } from "../../session/rules/support/wording.ts";
import type { Coverage } from "../coverage.ts";
import type { Stop } from "./stop.ts";

const MORE_TIME = "Give it longer with --max-time, or run it on a machine that is less busy.";

/** Why an audit that met no obstacle still has not done enough to pass. */
export function judgeCompleteness({ ended, menu, suspects, url }: Coverage, hasOpened: boolean): Stop | undefined {
  const inconclusive = (cause: string, advice = ""): Stop => ({ kind: "inconclusive", cause, advice });
  const errors = Array.from(new Set(suspects.filter(({ severity }) => severity === "error").map(({ rule }) => rule)));
  const advice = ended === "time" ? MORE_TIME : "DEBUG=navscope* shows where each step ended.";
  if (!hasOpened) return inconclusive(`The page at ${url} crashed as it opened.`, advice);
  if (errors.length > 0) return inconclusive(`${listed(errors)} is suspected, and could not be confirmed.`, advice);
  if (menu.visited * 2 < menu.routes)
    return inconclusive(
      `Only ${menu.visited} of the ${menu.routes} routes in the start page's menu were visited.`,
      advice,
    );
  return ended === "interrupted" ? inconclusive("The audit was interrupted.") : undefined;
}
