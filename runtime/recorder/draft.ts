import type { RecordedEvent } from "../../session/events/schema.ts";
import { append } from "./builtins.ts";
import { formatStack, type RawStack } from "./capture-stack.ts";
import type { LoadedScripts } from "./context.ts";

/** An event as it is noted inside the app's call. The rest of the work waits until someone wants it. */
export interface Draft {
  event: RecordedEvent;
  stack: RawStack | undefined;
  /** How many scripts had loaded by then. */
  scripts: number;
  /** Roughly the length of its states as JSON. */
  size: number;
}

const BEGINS_NAVIGATION = /^(navigate|currententrychange|call|callerror)$/;

/** Call it once for each draft, in order. */
export function completeDraft(draft: Draft, scripts: LoadedScripts): RecordedEvent {
  const event = draft.event as RecordedEvent & { stack?: string; scripts?: string[]; by?: unknown };
  if (!draft.stack || event.by) return event;
  event.stack = formatStack(draft.stack);
  // The frames of such a module do not say which script it came in, and only that has its source map.
  const tells = scripts.told < draft.scripts && /webpack(-internal)?:\/\//.test(event.stack ?? "");
  if (tells && BEGINS_NAVIGATION.test(event.type)) {
    event.scripts = [];
    while (scripts.told < draft.scripts) append(event.scripts, scripts.urls[scripts.told++]);
  }
  return event;
}
