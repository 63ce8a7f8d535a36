import type { Caller, Task } from "../../session/events/parts.ts";
import { CALLERS } from "../../session/limits.ts";
import { append } from "./builtins.ts";
import { formatStack, type RawStack } from "./capture-stack.ts";
import { Table } from "./table.ts";

export type TraceKind = "url" | "abort" | "promise";

/** Where a timer was set and, if another timer's callback did that, where that one was. */
export interface TimerOrigin {
  raw: RawStack;
  outer: TimerOrigin | undefined;
  depth: number;
}

/** A stack that may show the app calling its router. */
export interface Trace {
  kind: TraceKind;
  url: string | undefined;
  raw: RawStack;
  task: Task;
  timerOrigin: TimerOrigin | undefined;
  /** The `seq` of the latest input before it, or `UNRECORDED`. */
  input: number | undefined;
}

/** Stands for a field's change, which is recorded only as the next event is. */
export const UNRECORDED = Infinity;

/** Of a full trail, the first and the last this many stay: a call comes soon after its input, or soon before its write. */
const KEPT = 150;
/** To write a stack out costs several times what it does to take it, so only this many are looked at. */
const LOOKED_AT = 60;
/** A frame with a URL that is not plainly a package's. Whose it really is, only a source map can say. */
const MAYBE_APPS = /^(?!.*(?:node_modules|vite\/deps\/|-extension:)).*:\/\//m;

const pageOf = (url: string): string => url.replace(/#.*/, "").replace(/\/?(\?.*)?$/, "$1");

/** Everything starts promises. A call to a router starts them some frames deep, in the script that then writes. */
function isCallOfWriter(stack: string, writer: string): boolean {
  const script = /\w+:\/\/.*?(?=:\d+:\d+)/.exec(stack)?.[0];
  return script !== undefined && writer.indexOf(script) >= 0 && /(\n.+){3}/.test(stack);
}

/** The traces since the last navigation. */
export class CallerTrail {
  #traces: Trace[] = [];
  /** How many of them a write that stayed on its URL has already been offered. */
  #offered = 0;

  add(trace: Trace): void {
    append(this.#traces, trace);
    const { length } = this.#traces;
    if (length < KEPT * 3) return;
    for (let at = 0; at < KEPT; at++) this.#traces[KEPT + at] = this.#traces[length - KEPT + at] as Trace;
    this.#traces.length = KEPT * 2;
    if (this.#offered > KEPT) this.#offered = KEPT;
  }

  /** The change of a field has been recorded, and the latest input now has this `seq`. */
  noteRecorded(input: number | undefined): void {
    for (let at = 0; at < this.#traces.length; at++) {
      const trace = this.#traces[at] as Trace;
      if (trace.input === UNRECORDED) trace.input = input;
    }
  }

  clear(): void {
    this.#traces = [];
    this.#offered = 0;
  }

  /**
   * Those that may be behind a navigation. One that is `inPlace` leaves them for the next, since routers save the
   * scroll offset on their way. `writer` is the stack of the write.
   */
  take(
    destination: string,
    inPlace: boolean,
    { input: latestInput, timerOrigin }: Pick<Trace, "input" | "timerOrigin">,
    writer?: RawStack,
  ): Caller[] | undefined {
    const traces = this.#traces;
    if (traces.length === 0 && !timerOrigin) return undefined;
    const page = pageOf(destination);
    const isNamed = ({ url }: Trace): boolean => url !== undefined && pageOf(url) === page;
    const from = inPlace ? this.#offered : 0;
    if (inPlace) this.#offered = traces.length;
    else this.clear();

    // An input that asks for the destination voids earlier calls for it, which the app may have blocked.
    let asking = -1;
    for (let at = from; at < traces.length; at++) {
      const trace = traces[at] as Trace;
      if (trace.task.during !== undefined && isNamed(trace)) asking = trace.task.during;
    }
    const byIndex: (Caller | undefined)[] = [];
    const seen = new Table<string, true>();
    let count = 0;

    function pick(most: number, fits: (trace: Trace) => boolean, shows?: (stack: string) => boolean): void {
      for (let turn = 0, looked = 0, picked = 0; from + turn < traces.length; turn++) {
        // From both ends in turn.
        const at = turn % 2 ? traces.length - (turn + 1) / 2 : from + turn / 2;
        const trace = traces[at] as Trace;
        if (!fits(trace)) continue;
        if (++looked > LOOKED_AT || picked >= most || count >= CALLERS) return;
        const stack = formatStack(trace.raw);
        if (!stack || seen.get(stack) || !MAYBE_APPS.test(stack) || shows?.(stack) === false) continue;
        seen.set(stack, true);
        byIndex[at] = { stack, named: isNamed(trace) || undefined, ...trace.task };
        if (isNamed(trace)) timerOrigin ??= trace.timerOrigin;
        picked++;
        count++;
      }
    }

    const isRecent = (trace: Trace): boolean => trace.input === latestInput && !isNamed(trace);
    pick(CALLERS / 2, (trace) => isNamed(trace) && (trace.input ?? -1) >= asking);
    pick(CALLERS / 4, (trace) => trace.kind === "abort" && isRecent(trace));
    if (!inPlace) pick(CALLERS / 4, (trace) => trace.kind === "url" && isRecent(trace));
    if (!inPlace)
      pick(
        CALLERS / 2,
        (trace) => trace.kind === "promise" && isRecent(trace),
        (stack) => isCallOfWriter(stack, (writer && formatStack(writer)) ?? ""),
      );

    const callers: Caller[] = [];
    for (let at = 0; at < byIndex.length; at++) if (byIndex[at]) append(callers, byIndex[at] as Caller);
    for (let origin = timerOrigin; origin; origin = origin.outer) {
      const stack = formatStack(origin.raw);
      if (stack && MAYBE_APPS.test(stack)) append(callers, { stack, setsTimer: true });
    }
    return callers.length > 0 ? callers : undefined;
  }
}
