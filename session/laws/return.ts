import { isReturn, type Visit } from "../views/visit.ts";
import { judge, type Judgement } from "./judge.ts";

/** The visit that Back or Forward began, through the replaces that the app then made by itself. */
export function returnBehind(visit: Visit | undefined): Visit | undefined {
  if (!visit || isReturn(visit)) return visit;
  const { arrival, previous, key } = visit;
  const isRedirect =
    arrival?.type === "replace" && arrival.cause.kind === "script" && previous?.key === key && !previous?.used;
  return isRedirect ? returnBehind(previous) : undefined;
}

/** Back or Forward shows an entry as the user left it. Undefined for another arrival, or an entry that was not seen. */
export function judgeReturn(visit: Visit): Judgement | undefined {
  const { view: actual, key } = visit;
  const earlier = returnBehind(visit)?.earlier;
  if (!actual || !earlier?.left || earlier.key !== key) return undefined;
  return judge({ law: "return", earlier, expected: earlier.left, visit, actual });
}
