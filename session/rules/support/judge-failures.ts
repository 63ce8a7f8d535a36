import type { Visit } from "../../views/visit.ts";
import type { Visits } from "../../views/visits.ts";
import { judgeArrivals, type Violation } from "./judge-arrivals.ts";
import type { Rule } from "./rule.ts";

/** As `judgeArrivals`, and also for the browser's own error page, which has no view and never settles. */
export function judgeFailures(judge: (visit: Visit, visits: Visits) => Violation | undefined): Rule["watch"] {
  return (report, presence, visits) => {
    const hear = judgeArrivals(judge)(report, presence, visits);
    return (step) => {
      const { event, visit } = step;
      const verdict = event.type === "loaderror" && visit && judge(visit, visits);
      if (verdict && visit.arrival) report({ culprit: visit.arrival, ...verdict });
      hear(step);
    };
  };
}
