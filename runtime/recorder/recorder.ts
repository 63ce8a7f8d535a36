import type { TaskOrigin } from "../../session/driven-page.ts";
import type { Action } from "../../session/events/parts.ts";
import type { EventBody, RecordedEvent } from "../../session/events/schema.ts";
import { RING_EVENTS } from "../../session/limits.ts";
import { guard, listen, now, random, setTimeout, undoAll } from "./builtins.ts";
import type { RawStack } from "./capture-stack.ts";
import type { Context, Watcher } from "./context.ts";
import { completeDraft, type Draft } from "./draft.ts";
import { meter } from "./describe/value.ts";
import { hidePatches } from "./patch.ts";
import { isSecretField } from "./describe/secret-fields.ts";
import { describeActivation, describeDocument, takeSnapshot } from "./describe/snapshot.ts";
import { watchAfterNavigation } from "./watch/after-navigation.ts";
import { watchCallers } from "./watch/callers.ts";
import { watchCalls } from "./watch/calls.ts";
import { watchDocument } from "./watch/document.ts";
import { watchInput } from "./watch/input.ts";
import { watchNavigation } from "./watch/navigation.ts";
import { watchProposals } from "./watch/proposals.ts";
import { watchRequests } from "./watch/requests.ts";
import { watchTimers } from "./watch/timers.ts";
import { Work } from "./work.ts";

export type Sink = (event: RecordedEvent) => void;
type DraftSink = (draft: Draft) => void;

export interface Recorder {
  /** Hands over the ring and then every event. Until then the recorder only listens. */
  start(sink: Sink): void;
  /** The same for a sink that may never need the events. It has `complete` finish those that it does, in order. */
  startDrafts(sink: DraftSink): void;
  complete(draft: Draft): RecordedEvent;
  /** Reads states into the ring too, but still patches nothing and hands nothing over. */
  standBy(): void;
  /** Hands over the ring, and goes on only listening. */
  drain(sink: Sink): void;
  /** Goes back to only listening. */
  stop(): void;
  /** Lets go of `navigation` and `history` until `rebind`. */
  unbind(): void;
  /** Looks for `navigation` again, after a polyfill was installed. */
  rebind(): void;
  /** Records the document event now. It is otherwise put off to the first other event, or the next task. */
  introduce(): void;
  /** Has views taken by this watcher whenever the page is inspected. Only the first one counts. */
  addViews(watcher: Watcher): void;
  /** Resolves when the log has the page as it is now. With `rest` it waits for that too, unless the page stays busy. */
  look(rest: boolean): Promise<void>;
  emit(body: EventBody): void;
  readonly work: Work;
  taskOrigin(): TaskOrigin;
  /** Its latest event. `seq` is -1 if there has been none. */
  position(): Pick<RecordedEvent, "doc" | "seq">;
  /** Runs `work`, and marks what it directly causes as Navscope's own. */
  own<Result>(action: Action, work: () => Result): Result;
  /** Runs `work`, and records the input that it makes as the user's. */
  standIn(work: () => void): void;
  /** Navscope has scrolled the page, so its offset no longer tells what the app has restored. */
  noteScroll(): void;
}

/** A recording's first event: the document is new, has been running unheard, or is back from the back/forward cache. */
export type Opening = "document" | "snapshot" | "pageshow";

export interface RecorderOptions {
  /**
   * A frame's first page can inherit the window of its initial about:blank. With this, the recorder goes on to record
   * that page too, for a script that is not run again there.
   */
  inherits?: boolean;
  opening?: Opening;
}

function findNavigation(): Navigation | undefined {
  // It could also be an element with that id, or the page's own variable.
  const candidate = window.navigation as Partial<Navigation> | undefined;
  return typeof candidate?.traverseTo === "function" ? (candidate as Navigation) : undefined;
}

const newDocumentId = (): string => random().toString(36).slice(2, 10) + random().toString(36).slice(2, 6);

export function createRecorder({ inherits = false, opening = "document" }: RecorderOptions = {}): Recorder {
  let recorded = document;
  let doc = newDocumentId();
  let born = now();
  let nextSeq = 0;
  let sink: DraftSink | undefined;
  let navigation: Navigation | undefined;
  /** The opening event is kept apart, so that the ring never loses it. */
  let first: Draft | undefined;
  let ring: Draft[] = [];
  let ringCount = 0;
  let bound = false;
  let watchViews: Watcher | undefined;
  let unlisten = (): void => {};
  let unpatch = (): void => {};

  function record(body: EventBody, time: number, stack?: RawStack): number {
    const event = body as RecordedEvent;
    event.seq = nextSeq++;
    event.time = time;
    event.doc = doc;
    const draft = { event, stack, scripts: context.scripts.urls.length, size: meter.size };
    meter.size = 0;
    if (sink) sink(draft);
    else if (event.seq === 0) first = draft;
    else ring[ringCount++ % RING_EVENTS] = draft;
    return event.seq;
  }

  function describeOpening(): EventBody {
    if (opening === "document") return describeDocument(navigation, context.active);
    const snapshot = takeSnapshot(navigation, context.active);
    if (opening === "snapshot") return { type: "snapshot", ...snapshot };
    return { type: "pageshow", ...snapshot, activation: describeActivation(navigation) };
  }

  /** Put off until something happens: it costs an uninspected page nothing, and a polyfill has had time to load. */
  function introduce(): void {
    if (inherits && recorded !== document) {
      recorded = document;
      doc = newDocumentId();
      born = now();
      nextSeq = 0;
    }
    if (nextSeq === 0) record(describeOpening(), born);
  }

  const context: Context = {
    active: false,
    open: [],
    work: new Work(),
    scripts: { urls: [], told: 0 },
    isSecretField,
    note(body, stack) {
      introduce();
      record(body, now(), stack);
    },
    emit(body, stack) {
      introduce();
      context.deferred?.();
      return record(body, now(), stack);
    },
  };

  /** What is done only for an inspected page. */
  const watch = (): (() => void) =>
    undoAll([
      hidePatches(),
      watchCallers(context),
      watchTimers(context),
      watchRequests(context),
      watchCalls(context, navigation),
      watchAfterNavigation(context, navigation),
      watchProposals(context, navigation),
      watchViews?.(context, navigation) ?? (() => {}),
    ]);

  function unbind(): void {
    unlisten();
    unpatch();
    bound = false;
  }

  function bind(): void {
    unbind();
    bound = true;
    navigation = findNavigation() ?? navigation;
    if (navigation) unlisten = watchNavigation(context, navigation);
    if (sink) unpatch = watch();
  }

  const rebind = guard((): void => {
    if (bound && (findNavigation() ?? navigation) === navigation) return;
    bind();
    if (nextSeq > 0) context.emit({ type: "snapshot", ...takeSnapshot(navigation, context.active) });
  });

  const watchWindow = (): (() => void) =>
    undoAll([
      listen(window, "DOMContentLoaded", rebind),
      listen(window, "pageshow", rebind),
      watchDocument(context, () => navigation),
      watchInput(context),
    ]);

  guard(bind)();
  let unwatchWindow = watchWindow();
  // document.open() erases the window's listeners, and replaces the root element.
  let root = document.documentElement;
  new MutationObserver(() => {
    if (root && root !== document.documentElement) {
      unwatchWindow();
      unwatchWindow = watchWindow();
    }
    root = document.documentElement ?? root;
  }).observe(document, { childList: true });

  function drainRing(): void {
    if (first) sink?.(first);
    const from = ringCount > RING_EVENTS ? ringCount - RING_EVENTS : 0;
    const oldest = ring[from % RING_EVENTS]?.event;
    if (from > 0 && oldest) {
      const event = {
        type: "gap",
        reason: "ring",
        count: from,
        seq: oldest.seq - from,
        time: oldest.time,
        doc,
      } as const;
      sink?.({ event, stack: undefined, scripts: 0, size: 0 });
    }
    for (let at = from; at < ringCount; at++) sink?.(ring[at % RING_EVENTS] as Draft);
    first = undefined;
    ring = [];
    ringCount = 0;
  }

  const complete = (draft: Draft): RecordedEvent => completeDraft(draft, context.scripts);

  const startDrafts = guard((newSink: DraftSink): void => {
    const wasActive = sink !== undefined;
    sink = newSink;
    context.active = true;
    if (!wasActive) {
      drainRing();
      unpatch = watch();
    }
    rebind();
    if (nextSeq > 0) context.emit({ type: "snapshot", ...takeSnapshot(navigation, true) });
    else setTimeout(guard(introduce));
    if (!wasActive && document.readyState === "complete")
      context.emit({ type: "load", title: document.title.slice(0, 500) });
  });

  return {
    start: (newSink) => startDrafts((draft) => newSink(complete(draft))),
    startDrafts,
    complete,
    standBy: () => void (context.active = true),
    drain(once): void {
      if (sink) return;
      introduce();
      sink = (draft) => once(complete(draft));
      drainRing();
      sink = undefined;
    },
    stop(): void {
      sink = context.deferred = undefined;
      context.active = false;
      unpatch();
    },
    unbind,
    rebind,
    introduce: guard(introduce),
    addViews: guard((watcher: Watcher): void => {
      if (watchViews) return;
      watchViews = watcher;
      if (sink && bound) unpatch = undoAll([unpatch, watcher(context, navigation)]);
    }),
    look: async (rest) => context.look?.(rest),
    emit: guard((body: EventBody): void => void context.emit(body)),
    work: context.work,
    taskOrigin: () => ({
      timerSetAt: context.timer?.setAt,
      isBackground: context.ticking || (window.event?.type === "message" && window.event.target instanceof WebSocket),
    }),
    position: () => ({ doc, seq: nextSeq - 1 }),
    noteScroll: () => context.endScrollCheck?.(),
    standIn(work) {
      context.standsIn = true;
      try {
        work();
      } finally {
        context.standsIn = false;
      }
    },
    own(action, work) {
      const outer = context.by;
      context.by = action;
      try {
        return work();
      } finally {
        context.by = outer;
      }
    },
  };
}
