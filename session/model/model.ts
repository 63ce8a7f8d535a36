import { CLOCK_SKEW_MS } from "../events/merge-frames.ts";
import { commits } from "../events/opens-document.ts";
import type { EventOf, SessionEvent } from "../events/schema.ts";
import { TOP_FRAME } from "../events/top-frame.ts";
import { LOG_FRAMES } from "../limits.ts";
import { originOf } from "../urls.ts";
import { isBookkeeping, isInPlace } from "./bookkeeping.ts";
import { Causes } from "./causes.ts";
import { applyDispose, applyEntryChange, applySnapshot, currentEntry } from "./frames.ts";
import { JointHistory } from "./joint-history.ts";
import { explainsLoad, failLoad, failedKind, loadKind } from "./loads.ts";
import { beginNavigation, fail, navigationId, redirect, settle, typeOfCall } from "./navigations.ts";
import { GIVE_UP_MS, hasOwnReason } from "./own-reason.ts";
import { applyRollback, applyStateStorage } from "./proposals.ts";
import { findRedirected, markUndone, takesBack } from "./redirects.ts";
import { Shown } from "./shown.ts";
import type { Cause, Entry, Frame, Navigation, Row } from "../history.ts";

/** Everything that is derived from a log, kept up to date one event at a time. */
export class Model {
  readonly events: SessionEvent[] = [];
  readonly frames = new Map<string, Frame>();
  readonly navigations: Navigation[] = [];
  /** Navigations and gaps, in order. */
  readonly rows: Row[] = [];
  /** The navigations that have no outcome yet. */
  readonly pending = new Set<Navigation>();

  readonly joint = new JointHistory();
  readonly shown = new Shown();

  readonly #byId = new Map<string, Navigation>();
  readonly #known = new Map<string, Entry>();
  readonly #causes = new Causes();
  /** By frame: its latest navigation, its latest to commit, and when the user last did something in it. */
  readonly #latest = new Map<string, Navigation>();
  readonly #committed = new Map<string, Navigation>();
  readonly #inputTime = new Map<string, number>();

  /** By frame, the navigation before the latest, bookkeeping aside. */
  readonly #earlier = new Map<string, Navigation>();

  constructor(events: Iterable<SessionEvent> = []) {
    for (const event of events) this.add(event);
  }

  navigation(id: string): Navigation | undefined {
    return this.#byId.get(id);
  }

  /** Returns the navigation that the event belongs to, if any. */
  add(event: SessionEvent): Navigation | undefined {
    this.events.push(event);
    const navigation = this.#apply(event, this.frames.get(event.frame));
    navigation?.events.push(event);
    if (navigation && navigation.outcome !== "pending") this.pending.delete(navigation);
    this.shown.note(event, commits(event) ? navigation : undefined);
    const frame = this.frames.get(event.frame);
    if (frame?.doc === event.doc) frame.lastEvent = event;
    return navigation;
  }

  #apply(event: SessionEvent, anyFrame: Frame | undefined): Navigation | undefined {
    // A document's last words can arrive after its successor's first.
    const frame = anyFrame?.doc === event.doc ? anyFrame : undefined;
    const own =
      "nav" in event && event.nav !== undefined ? this.#byId.get(navigationId(event.doc, event.nav)) : undefined;
    switch (event.type) {
      case "document":
      case "pageshow":
        return this.#arrive(event, anyFrame);
      case "snapshot":
        this.joint.sync(this.#setFrame(applySnapshot(anyFrame, event, this.#known)), false);
        return undefined;
      case "load":
        if (frame) frame.loading = false;
        return undefined;
      case "pagehide":
        return frame && this.#leave(event, frame);
      case "navigate":
        return this.#navigate(event, frame);
      case "intercept":
        if (own) Object.assign(own, { intercepted: true, crossDocument: false, outcome: "pending", end: undefined });
        if (own) this.pending.add(own);
        return own;
      case "cancel":
        if (own) settle(own, "cancelled", event.time);
        return own;
      case "redirect":
        if (own) redirect(own, event.url);
        return own;
      case "transition":
        if (own) Object.assign(own, { intercepted: true, crossDocument: false });
        return own;
      case "currententrychange":
        return frame && this.#changeEntry(event, frame, own);
      case "navigatesuccess":
        if (own) settle(own, "success", event.time);
        return own;
      case "navigateerror":
        if (own) fail(own, event);
        return own;
      case "dispose":
        if (frame) applyDispose(frame, event);
        return this.#committed.get(event.frame);
      case "popstate":
      case "hashchange":
      case "navigateto":
      case "finish":
      case "exception":
        return this.#committed.get(event.frame);
      case "loaderror":
        return this.#failToLoad(event, anyFrame);
      case "call":
        this.#causes.noteCall(event, this.joint);
        return undefined;
      case "callerror":
        return this.#refuse(event, frame);
      case "click":
      case "keydown":
      case "input":
      case "submit":
        this.#causes.noteInput(event);
        if (!event.synthetic) this.#inputTime.set(event.frame, event.time);
        return undefined;
      case "navigatefrom":
      case "transitionredirect":
        return this.#latest.get(event.frame);
      case "statestorage":
        if (frame) applyStateStorage(frame, event);
        return undefined;
      case "rollback":
        if (frame) applyRollback(frame, event, this.navigations);
        return this.#committed.get(event.frame);
      case "action":
        if (event.action === "rollBack" && event.ok) this.noteUndone(event.navigation ?? "");
        return undefined;
      case "gap":
        this.rows.push(event);
        return undefined;
      default:
        return undefined;
    }
  }

  #setFrame(frame: Frame): Frame {
    this.frames.set(frame.id, frame);
    frame.foreign = frame.id !== TOP_FRAME && originOf(frame.url) !== originOf(this.frames.get(TOP_FRAME)?.url);
    const oldest =
      this.frames.size > LOG_FRAMES &&
      Array.from(this.frames.values()).find(({ id, live }) => !live && id !== TOP_FRAME);
    if (oldest) this.frames.delete(oldest.id);
    return frame;
  }

  #begin(event: SessionEvent, type: Navigation["type"], url: string, cause: Cause, frame?: Frame): Navigation {
    const navigation = beginNavigation(event, type, url, cause, currentEntry(frame));
    const latest = this.#latest.get(event.frame);
    if (latest && !latest.bookkeeping) this.#earlier.set(event.frame, latest);
    const previous = this.#earlier.get(event.frame);
    // What a script does with no input since the last navigation, and no reason of its own, is a reaction to that.
    if (previous && cause.kind === "script" && (this.#inputTime.get(event.frame) ?? 0) <= previous.start) {
      const ownReason = hasOwnReason(type === "traverse" ? { ...event, stack: cause.stack } : event, previous.start);
      if (event.time - previous.start < GIVE_UP_MS && !ownReason) navigation.parent = previous;
    }
    this.#latest.set(event.frame, navigation);
    this.#byId.set(navigation.id, navigation);
    this.pending.add(navigation);
    this.navigations.push(navigation);
    this.rows.push(navigation);
    return navigation;
  }

  #navigate(event: EventOf<"navigate">, frame: Frame | undefined): Navigation {
    const { navigationType: type, destination } = event;
    const previous = this.#latest.get(event.frame);
    const inPlace = type === "replace" && destination.sameDocument && destination.url === frame?.url;
    // Routers save the scroll offset in the entry that they are about to leave.
    if (event.sameTask && type === "push" && previous && isInPlace(previous)) {
      previous.bookkeeping = previous.cause.kind !== "navscope";
    }
    // A page load that came to nothing, such as a 204, has no event to say so.
    this.#abortPending(event, (other) => other.crossDocument && !destination.sameDocument);

    const cause = this.#causes.ofNavigate(event, !inPlace, frame?.api === "native");
    const navigation = this.#begin(event, type, destination.url, cause, frame);
    navigation.navigate = event;
    navigation.crossDocument = !destination.sameDocument;
    if (frame && destination.index !== undefined) navigation.delta = destination.index - frame.index;
    if (event.downloadRequest !== undefined) settle(navigation, "download", event.time);
    return navigation;
  }

  #changeEntry(event: EventOf<"currententrychange">, frame: Frame, own: Navigation | undefined): Navigation {
    const url = event.entry.url ?? frame.url;
    let navigation = own;
    if (!navigation) {
      const call = event.navigationType ? undefined : "navigation.updateCurrentEntry";
      const cause =
        event.navigationType === "traverse"
          ? this.#causes.ofTraversal(event, "browser", { key: event.entry.key })
          : this.#causes.ofScript(event, call, !call);
      navigation = this.#begin(event, event.navigationType ?? "update", url, cause, frame);
      settle(navigation, "success", event.time);
    }
    const { index } = frame;
    navigation.from = currentEntry(frame);
    navigation.pruned = applyEntryChange(frame, event);
    navigation.type = event.navigationType ?? "update";
    if (navigation.type === "traverse") navigation.delta = frame.index - index;
    navigation.crossDocument = false;
    this.#commit(navigation, url, frame, event.time);
    navigation.bookkeeping = isBookkeeping(navigation, frame.loading);
    return navigation;
  }

  #commit(navigation: Navigation, url: string, frame: Frame, time: number, first = false): void {
    redirect(navigation, url);
    navigation.to = currentEntry(frame);
    navigation.commit = Math.max(time, navigation.start);
    navigation.steps = this.joint.commit(navigation, frame, first);
    navigation.redirectOf = findRedirected(navigation);
    if (navigation.redirectOf) navigation.redirectOf.endedAt = url;
    if (navigation.parent && takesBack(navigation)) navigation.beyondUndo = navigation.parent.beyondUndo = true;
    this.#committed.set(frame.id, navigation);
  }

  #arrive(event: EventOf<"document" | "pageshow">, before: Frame | undefined): Navigation {
    const kind = loadKind(event);
    let navigation = Array.from(this.pending).findLast(
      (other) => other.frame === event.frame && explainsLoad(other, kind),
    );
    this.#abortPending(event, (other) => other !== navigation);
    if (!navigation) {
      const guess = before && event.frame === TOP_FRAME ? "browser" : "load";
      const cause: Cause =
        kind === "traverse"
          ? this.#causes.ofTraversal(event, guess, { key: event.entries[event.index]?.key, leads: true })
          : { kind: guess };
      navigation = this.#begin(event, kind, event.url, cause, before);
      navigation.crossDocument = true;
      if (event.type === "document") navigation.start = Math.min(event.startTime, event.time);
    }
    navigation.type = kind;
    if (before && kind === "push") navigation.pruned = before.entries.length - before.index - 1;
    const frame = this.#setFrame(applySnapshot(before, event, this.#known));
    this.#commit(navigation, event.url, frame, event.time, !before);
    settle(navigation, "success", event.time);
    if (frame.id === TOP_FRAME) this.#dropFramesBefore(navigation.start);
    return navigation;
  }

  #failToLoad(event: EventOf<"loaderror">, frame: Frame | undefined): Navigation {
    const pending = Array.from(this.pending).findLast((other) => other.frame === event.frame && other.crossDocument);
    const begin = (): Navigation => this.#begin(event, failedKind(event, frame), event.url, { kind: "browser" }, frame);
    return failLoad(pending ?? begin(), event);
  }

  /** The frames of the page that was left, in case their own pagehide never came. */
  #dropFramesBefore(time: number): void {
    for (const frame of this.frames.values()) {
      if (frame.id === TOP_FRAME || frame.lastEvent.time >= time - CLOCK_SKEW_MS) continue;
      frame.live = false;
      this.#abortPending({ frame: frame.id, time }, () => true);
    }
  }

  #leave(event: EventOf<"pagehide">, frame: Frame): Navigation | undefined {
    frame.live = false;
    this.#abortPending(event, (other) => !other.crossDocument);
    const latest = this.#latest.get(frame.id);
    return latest?.outcome === "pending" ? latest : undefined;
  }

  #abortPending({ frame, time }: Pick<SessionEvent, "frame" | "time">, test: (other: Navigation) => boolean): void {
    for (const other of this.pending) {
      if (other.frame !== frame || !test(other)) continue;
      settle(other, other.to && !other.intercepted ? "success" : "aborted", time);
      this.pending.delete(other);
    }
  }

  #refuse(event: EventOf<"callerror">, frame: Frame | undefined): Navigation {
    const { call, url = frame?.url ?? "" } = event;
    const type = typeOfCall(call);
    const navigation = this.#begin(event, type, url, this.#causes.ofScript(event, call, false), frame);
    navigation.error = event.error;
    settle(navigation, event.outcome, event.time);
    return navigation;
  }

  /** Marks a navigation as rolled back, with its redirects. */
  noteUndone(id: string): void {
    const target = this.#byId.get(id);
    if (target) markUndone(target, this.navigations, this.frames.get(target.frame));
  }
}
