import { setTimeout as delay } from "node:timers/promises";
import type { Frame, Page, Request } from "playwright-core";
import type { Command, CommandResult, Connection } from "../../session/actions/commands.ts";
import { Diagnoser, type Finding } from "../../session/findings/index.ts";
import { PAGE_PORT, type PagePort } from "../../session/driven-page.ts";
import { loadError, showsErrorPage } from "../../session/events/load-error.ts";
import { parseEvent } from "../../session/events/parse-event.ts";
import type { SessionEvent } from "../../session/events/schema.ts";
import { Sequencer } from "../../session/events/sequencer.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import type { SessionFile } from "../../session/file-format.ts";
import { storeStacks } from "../../session/file/store-stacks.ts";
import { createSessionFile } from "../../session/file/write.ts";
import { MESSAGE_SIZE } from "../../session/limits.ts";
import { Log } from "../../session/log.ts";
import type { Navigation } from "../../session/history.ts";
import { StackMapper } from "../../session/stacks/mapper.ts";
import type { ResolveStack } from "../../session/stacks/parse.ts";
import type { SharedScripts } from "../../session/stacks/scripts.ts";
import { isWebUrl } from "../../session/urls.ts";
import { Photographer, Pictures } from "../../session/views/pictures.ts";
import { createCamera } from "./camera.ts";
import { createSourceLoader } from "./load-source.ts";

/** A frame that shows a dialog, or is stuck in a loop, does not answer. */
const FLUSH_MS = 1000;
const LOOK_MS = 2500;

function parseBatch(json: unknown): unknown[] {
  try {
    const batch: unknown = typeof json === "string" && json.length <= MESSAGE_SIZE && JSON.parse(json);
    return Array.isArray(batch) ? batch : [];
  } catch {
    return [];
  }
}

/** The recording of one Playwright page. */
export class Tab implements Connection {
  readonly page: Page;
  readonly log = new Log();
  /** The requests that have not ended, with when each began. */
  readonly requests = new Map<Request, number>();
  readonly closed: Promise<void>;
  userAgent: string | undefined;

  readonly #stacks: StackMapper;
  readonly #ids = new Map<Frame, string>();
  readonly #listeners = new Set<(events: SessionEvent[], size?: number) => void>();
  /** Page loads that came to nothing, such as a 204 or a download. No event in the page tells of that. */
  readonly #abandoned = new WeakSet<Navigation>();
  readonly #sequencer = new Sequencer((event) => this.#ordered.push(event));
  readonly #pictures = new Pictures();
  #photographer: Photographer | undefined;
  #ordered: SessionEvent[] = [];
  #frameCount = 0;
  /** Set while mapping is put off. */
  #unmapped: SessionEvent[][] | undefined;
  #blankDocument: string | undefined;

  /** With `scripts`, the app's code is taken not to change, and no source map is fetched until one is asked for. */
  constructor(page: Page, scripts?: SharedScripts) {
    this.page = page;
    this.#stacks = new StackMapper(createSourceLoader(page), undefined, scripts);
    if (scripts) this.#unmapped = [];
    this.closed = new Promise((resolve) => (page.isClosed() ? resolve() : page.once("close", () => resolve())));
    page.on("request", (request) => this.requests.set(request, Date.now()));
    page.on("requestfinished", (request) => this.requests.delete(request));
    // Playwright hears no end of a request whose body is left unread, as that of an error mostly is.
    page.on("response", (response) => {
      if (response.status() >= 400 && !response.request().isNavigationRequest())
        this.requests.delete(response.request());
    });
    page.on("requestfailed", (request) => this.#abandon(request));
    page.on("framedetached", (frame) => this.#detach(frame));
  }

  idOf(frame: Frame): string {
    if (frame === this.page.mainFrame()) return TOP_FRAME;
    if (!this.#ids.has(frame)) this.#ids.set(frame, `frame-${++this.#frameCount}`);
    return this.#ids.get(frame) ?? "";
  }

  frameOf(id: string): Frame | undefined {
    return id === TOP_FRAME ? this.page.mainFrame() : this.page.frames().find((frame) => this.#ids.get(frame) === id);
  }

  /** Takes a batch from the page, which is not trusted: the frame is Playwright's word, and each event is checked. */
  receive(frame: Frame, json: unknown): void {
    if (frame.isDetached()) return;
    const id = this.idOf(frame);
    const events = parseBatch(json).flatMap((input) => {
      const parsed = parseEvent(Object.assign(Object(input) as object, { frame: id }));
      return "event" in parsed ? [parsed.event] : [];
    });
    // The blank page that every tab starts on is no part of the session.
    const [first] = events;
    const starts = id === TOP_FRAME && first?.type === "document" && !this.log.model.frames.has(TOP_FRAME);
    if (starts && first.url === "about:blank") this.#blankDocument = first.doc;
    this.#add(
      events.filter(({ doc }) => doc !== this.#blankDocument),
      String(json).length,
    );
  }

  #add(events: SessionEvent[], size: number): void {
    this.#sequencer.add(events);
    // A pagehide that has not come by now was dropped with its document.
    this.#sequencer.release();
    const ordered = this.#ordered;
    this.#ordered = [];
    if (ordered.length === 0) return;
    this.log.add(ordered, size);
    if (this.#unmapped) this.#unmapped.push(ordered);
    else this.#stacks.add(ordered, this.log.model.events);
    this.#photographer?.add(ordered);
    for (const listener of Array.from(this.#listeners)) listener(ordered, size);
  }

  #detach(frame: Frame): void {
    const known = this.log.model.frames.get(this.#ids.get(frame) ?? "");
    this.#ids.delete(frame);
    if (!known?.live) return;
    const { seq, doc, time } = known.lastEvent;
    const latest = Math.max(time, this.log.model.events.at(-1)?.time ?? 0);
    this.#add([{ type: "pagehide", persisted: false, frame: known.id, doc, seq: seq + 1, time: latest }], 0);
  }

  #abandon(request: Request): void {
    this.requests.delete(request);
    if (!request.isNavigationRequest()) return;
    const reason = request.failure()?.errorText ?? "";
    if (showsErrorPage(reason)) this.#add([loadError(this.idOf(request.frame()), request.url(), reason)], 0);
    let first = request;
    for (let before = first.redirectedFrom(); before; before = first.redirectedFrom()) first = before;
    for (const navigation of this.log.model.pending) {
      if (navigation.url.split("#")[0] === first.url()) this.#abandoned.add(navigation);
    }
  }

  /** The URLs that a frame is on its way to, or still loading. */
  inFlight(): string[] {
    const { pending, frames } = this.log.model;
    const navigations = Array.from(pending).filter(
      (one) => this.frameOf(one.frame) && !this.#abandoned.has(one) && (!one.crossDocument || isWebUrl(one.url)),
    );
    const requests = Array.from(this.requests.keys()).filter(
      (request) => request.isNavigationRequest() && !request.frame().isDetached(),
    );
    const loading = Array.from(frames.values()).filter((frame) => frame.live && frame.loading && isWebUrl(frame.url));
    const urls = [...navigations, ...loading].map(({ url }) => url).concat(requests.map((request) => request.url()));
    return this.page.isClosed() ? [] : Array.from(new Set(urls));
  }

  subscribe(listener: (events: SessionEvent[], size?: number) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  async send(id: string, command: Command): Promise<CommandResult> {
    const frame = this.frameOf(id);
    if (!frame) return { ok: false, message: "That frame is gone." };
    try {
      // As JSON, since Playwright's own serializer treats some keys as special.
      const result = await frame.evaluate(
        async ([name, json]) => {
          const port = Reflect.get(window, Symbol.for(name)) as PagePort | undefined;
          const answer = await port?.run(JSON.parse(json) as Command);
          if (!answer?.unloading) await port?.flush();
          return answer;
        },
        [PAGE_PORT, JSON.stringify(command)] as const,
      );
      return result ?? { ok: false, message: "Navscope is not running in that frame." };
    } catch (error) {
      const { message } = error as Error;
      const dry = command.kind === "move" && ("dry" in command.move || /^(aim|survey|change)$/.test(command.move.kind));
      return /context was destroyed|navigat/.test(message) && !dry
        ? { ok: true, unloading: true }
        : { ok: false, message };
    }
  }

  /** Gives the frames of this tab's stacks, as far as their source maps have come. */
  get resolveStack(): ResolveStack {
    return this.#stacks.known.resolve;
  }

  /** Resolves when the stacks so far are source-mapped. */
  mapStacks(): Promise<unknown> {
    for (const events of this.#unmapped?.splice(0) ?? []) this.#stacks.add(events, this.log.model.events);
    return this.#stacks.settled();
  }

  /** See `StackMapper`. */
  withoutLibraries(url: string, offsets: number[]): Promise<number[]> {
    return this.#stacks.withoutLibraries(url, offsets);
  }

  /** Resolves when the log has the pages as they are now, with their pictures, and its stacks are source-mapped. */
  async catchUp(): Promise<void> {
    await this.look();
    await Promise.all([this.mapStacks(), this.#photographer?.settled()]);
  }

  /** Takes a picture of each view from now on, and puts them in its files. */
  takePictures(): void {
    const keep = (id: string, picture: string): void => this.#pictures.add(id, picture);
    this.#photographer ??= new Photographer(createCamera(this.page), () => this.flush(), keep);
  }

  findings(): Finding[] {
    return new Diagnoser(this.log.model, { resolveStack: this.resolveStack }).findings;
  }

  /** The session so far, with its source lines. */
  async file(redact: boolean | undefined): Promise<SessionFile> {
    await this.catchUp();
    const { model } = this.log;
    return createSessionFile(model.events, {
      redact,
      userAgent: this.userAgent,
      pictures: this.#photographer && this.#pictures.store(model.events),
      ...storeStacks(model, this.#stacks.known),
    });
  }

  /** Resolves when the log has all that the frames have recorded so far. */
  flush(): Promise<void> {
    return this.#hearFrames(false);
  }

  /** The same, once each frame has been read as it is now, and has settled unless it stays busy. */
  look(): Promise<void> {
    return this.#hearFrames(true);
  }

  async #hearFrames(look: boolean): Promise<void> {
    const flushes = this.page.frames().map(async (frame) => {
      const userAgent = await frame.evaluate(
        async ([name, looks]) => {
          const port = Reflect.get(window, Symbol.for(name)) as PagePort | undefined;
          if (looks) await port?.look();
          await port?.flush();
          return navigator.userAgent;
        },
        [PAGE_PORT, look] as const,
      );
      this.userAgent ??= String(userAgent);
    });
    await Promise.race([Promise.allSettled(flushes), delay(look ? LOOK_MS : FLUSH_MS, undefined, { ref: false })]);
  }
}
