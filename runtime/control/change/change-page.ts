import { describeCall, isAimedAt, type PageChange } from "../../../session/actions/page-change.ts";
import { positionsIn } from "../../../session/stacks/positions.ts";
import { STACK_FRAMES } from "../../../session/limits.ts";
import { changeWrites, type Picker } from "./change-writes.ts";
import { withholdResponses } from "./withhold-responses.ts";

/** The call may be made by a document that is gone before anyone can ask it. */
const MADE_KEY = "navscope.changed";

let isChanging = false;
let isMade = false;

function inStorage<Result>(work: (storage: Storage) => Result): Result | undefined {
  try {
    return work(sessionStorage);
  } catch {
    return undefined;
  }
}

function noteMade(): void {
  isMade = true;
  inStorage((storage) => storage.setItem(MADE_KEY, ""));
}

function currentPositions(): string[] {
  const engine = Error as { stackTraceLimit?: unknown };
  const { stackTraceLimit } = engine;
  // With room for our own frames.
  engine.stackTraceLimit = STACK_FRAMES + 10;
  const { stack } = new Error();
  engine.stackTraceLimit = stackTraceLimit;
  return positionsIn(typeof stack === "string" ? stack : undefined);
}

/** Carries out a `change` move. Returns whether a call has been changed so far. */
export function changePage(change: PageChange, lasting = false): boolean {
  if (!isChanging) {
    isChanging = true;
    const isBlamed: Picker = (name, url) => {
      const to = URL.canParse(url, document.baseURI) ? new URL(url, document.baseURI).href : url;
      return isAimedAt(change, describeCall(name, location.href, to, currentPositions()));
    };
    const undo =
      change.kind === "withhold"
        ? withholdResponses(isBlamed, noteMade)
        : changeWrites(change.kind, isBlamed, noteMade);
    // The user may come back to this document through the back/forward cache.
    const end = (): void => void (undo(), (isChanging = isMade = false));
    if (!lasting) addEventListener("pagehide", end, { once: true });
  }
  return isMade || inStorage((storage) => storage.getItem(MADE_KEY) !== null) === true;
}
