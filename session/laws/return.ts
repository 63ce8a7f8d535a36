import { isReturn, type Visit } from "../views/visit.ts";
import { judge, type Judgement } from "./judge.ts";

/** Back or Forward shows an entry as the user left it. Undefined for another arrival, or an entry that was not seen. */
export function judgeReturn(visit: Visit): Judgement | undefined {
  const { earlier, view: actual, key } = visit;
  if (!isReturn(visit) || !actual || !earlier?.left || earlier.key !== key) return undefined;
  return judge({ law: "return", earlier, expected: earlier.left, visit, actual });
}
