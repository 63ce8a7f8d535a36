import type { EventOf } from "../../events/schema.ts";
import type { Navigation } from "../../history.ts";

/** One change that can be made to a running page from outside, and that may fix a bug. */
export type Change = (
  | {
      /** `go-back`: `history.back()` in place of the push. `merge`: the entry's state is kept under the new one. */
      kind: "replace" | "push" | "drop" | "go-back" | "merge";
      writes: Navigation[];
    }
  /** Its response is never delivered to a page that has been left. */
  | { kind: "withhold"; request: EventOf<"request"> }
) & {
  /** The advice to give if this is the change that works. Absent where the finding's own says just this. */
  fix?: string;
};

export const asReplace = (...writes: Navigation[]): Change => ({ kind: "replace", writes });
