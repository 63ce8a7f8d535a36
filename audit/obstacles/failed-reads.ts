import { listed } from "../../session/rules/support/wording.ts";
import type { Traffic } from "../safety/traffic.ts";
import { BROKEN_ADVICE, describeFailure } from "./judge-start.ts";
import type { Stop } from "./stop.ts";

const NAMED = 2;

/** An app whose API is down renders its menu and an error on each page, and has no bug to show there. */
export function describeFailedReads({ answers, gate }: Traffic): Stop | undefined {
  const failures = Array.from(answers.values()).filter((failure) => failure !== undefined);
  if (failures.length * 2 <= answers.size) return undefined;
  const examples = listed(failures.slice(0, NAMED).map((failure) => describeFailure(failure, gate.safety.origin)));
  const cause = `The app did not get most of the data that it asked for (${failures.length} of ${answers.size} paths): ${examples}.`;
  return { kind: "not-started", cause, advice: BROKEN_ADVICE };
}
