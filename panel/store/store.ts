import { batch, computed, signal, type Signal } from "@preact/signals";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { SessionEvent } from "../../session/events/schema.ts";
import type { SessionFile } from "../../session/file-format.ts";
import { Model } from "../../session/model/model.ts";
import { Search } from "../../session/model/search.ts";
import type { Navigation, Row } from "../../session/history.ts";
import type { KnownStacks } from "../../session/stacks/known-stacks.ts";
import type { Pictures } from "../../session/views/pictures.ts";
import type { Shell } from "../shell.ts";
import { Stacks } from "../stacks/stacks.ts";
import { Filmstrip } from "../views/filmstrip.ts";
import { preference } from "./preference.ts";
import { Recording, type Cut } from "./recording.ts";

/** The time between redraws. It is longer in a flood, where drawing would take processor time from the page. */
const REDRAW_MS = { calm: 50, flood: 400 };
const FLOOD_EVENTS = 50;

/** A session that is shown in place of the live log. */
export interface OpenFile {
  name: string;
  model: Model;
  /** What an export of it carries over. */
  header?: Pick<SessionFile, "userAgent" | "redactions">;
  stacks?: KnownStacks;
  pictures?: Pictures;
}

export type Selection =
  | { kind: "navigation"; id: string }
  | { kind: "entry"; frame: string; key: string; disposedId?: string };

export interface Notice {
  tone: "busy" | "done" | "failed";
  text: string;
  /** Makes it a question. */
  confirm?: { label: string; run(): void };
}

/** An action that is under way, as the next document needs to know it. */
export interface PendingAction {
  title: string;
  /** Where its present step is to end. */
  endsAt?: string[];
  /** The id of the navigation that it rolls back to, and what is to be said of its present step. */
  downTo?: string;
  note?: string;
}

/** All of the panel's state. Reading a getter in a component subscribes it. */
export class Store {
  readonly shell: Shell;
  readonly recording = new Recording();
  readonly stacks: Stacks;
  readonly filmstrip: Filmstrip;
  readonly file = signal<OpenFile>();
  readonly tab = signal("log");
  readonly selection = signal<Selection>();
  readonly notice = signal<Notice>();
  readonly pending = signal<PendingAction>();
  /** When the dev server last changed the app's code. */
  readonly hotReloadAt = signal<number>();
  /** Gives the ids of the rules that mark a row, by which it can be filtered too. */
  rulesOf: (navigation: Navigation) => string[] = () => [];
  readonly text = signal("");
  readonly frame = signal<string>();
  readonly range = signal<[from: number, to: number]>();
  /** A past time whose entry list is shown. */
  readonly moment = signal<number>();
  readonly preserveLog: Signal<boolean>;
  readonly hideBookkeeping: Signal<boolean>;

  #actions = new AbortController();
  readonly #revision = signal(0);
  #redraw: ReturnType<typeof setTimeout> | undefined;
  #undrawn = 0;
  readonly #model = computed(() => this.file.value?.model ?? (this.#revision.value, this.recording.model));
  readonly #search = computed(() => {
    const [text, frame, range] = [this.text.value, this.frame.value, this.range.value];
    return new Search(this.#model.value, {
      text,
      frame,
      range,
      hideBookkeeping: this.hideBookkeeping.value,
      labelsOf: (row) => this.rulesOf(row),
    });
  });
  readonly #past = computed(() => {
    const moment = this.moment.value;
    return moment === undefined ? undefined : new Model(this.#model.value.events.filter(({ time }) => time <= moment));
  });

  constructor(shell: Shell) {
    this.shell = shell;
    this.stacks = new Stacks(shell.loadSource, this.file);
    this.filmstrip = new Filmstrip(shell, this.file, this.preference<boolean>("pictures", true));
    this.preserveLog = this.preference<boolean>("preserve-log", true);
    this.hideBookkeeping = this.preference<boolean>("hide-bookkeeping", false);
    shell.connection?.subscribe((events, size) => this.receive(events, size));
  }

  receive(events: readonly SessionEvent[], size = 0): void {
    this.recording.add(events, size, this.preserveLog.peek());
    this.stacks.live.add(events, this.recording.model.events);
    if (!this.recording.paused.peek()) this.filmstrip.add(events);
    this.#undrawn += events.length;
    if (this.#redraw !== undefined) return;
    if (this.#undrawn < FLOOD_EVENTS) this.#draw();
    else this.#drawIn(REDRAW_MS.flood);
  }

  /** For a panel that takes over from one in an earlier document. */
  restart(events: readonly SessionEvent[], cuts: readonly Cut[]): void {
    batch(() => {
      this.recording.restart(events, cuts, this.preserveLog.peek());
      this.stacks.live.add(events, this.recording.model.events);
      this.notice.value = undefined;
      this.#revision.value++;
    });
  }

  /** Aborts when another document takes over the actions that are under way. */
  get actionSignal(): AbortSignal {
    return this.#actions.signal;
  }

  abandonActions(): void {
    this.#actions.abort();
    this.#actions = new AbortController();
  }

  /** For work in the user's own tab, whose steps and refused requests are no part of their session. */
  async whilePaused<Result>(work: () => Promise<Result>): Promise<Result> {
    const pauses = !this.recording.paused.value;
    if (pauses) this.togglePause();
    return work().finally(() => pauses && this.recording.paused.value && this.togglePause());
  }

  /** The session on show: the open file's, or else the live log. */
  get model(): Model {
    if (!this.file.value) void this.#revision.value;
    return this.#model.value;
  }

  /** Has the live tab's frames as they are now, whatever is on show. */
  get present(): Model {
    void this.#revision.value;
    return this.recording.present;
  }

  /** Has the entry lists to show. */
  get shown(): Model {
    return this.#past.value ?? (this.file.value ? this.model : this.present);
  }

  /** The log's rows that pass the filters. */
  get rows(): readonly Row[] {
    void this.model;
    return this.#search.value.rows();
  }

  /** Whether what is on show is a page that can be acted on. */
  get live(): boolean {
    return this.shell.connection !== undefined && !this.file.value && (this.shell.status?.value ?? "ready") === "ready";
  }

  get selectedNavigation(): Navigation | undefined {
    const selection = this.selection.value;
    return selection?.kind === "navigation" ? this.model.navigation(selection.id) : undefined;
  }

  preference<Kind extends boolean | number | string | string[]>(name: string, initial: Kind): Signal<Kind> {
    return preference(this.shell.storage, name, initial);
  }

  /** Shows a file, or with no argument the live log again. */
  show(file?: OpenFile): void {
    batch(() => {
      this.file.value = file;
      this.selection.value = this.moment.value = undefined;
      this.clearFilters();
    });
  }

  clearFilters(): void {
    batch(() => {
      this.text.value = "";
      this.frame.value = this.range.value = undefined;
    });
  }

  /** Goes to the log and selects a navigation there, clearing any filter that hides it. */
  reveal(id: string): void {
    batch(() => {
      const navigation = this.model.navigation(id);
      if (navigation && !this.rows.includes(navigation)) this.clearFilters();
      if (navigation?.bookkeeping) this.hideBookkeeping.value = false;
      this.selection.value = { kind: "navigation", id };
      this.tab.value = "log";
    });
  }

  clear(): void {
    batch(() => {
      this.recording.clear();
      this.filmstrip.clear();
      this.selection.value = this.moment.value = this.range.value = this.notice.value = undefined;
      this.#revision.value++;
    });
  }

  togglePause(): void {
    batch(() => {
      if (this.recording.paused.value) this.recording.resume();
      else this.recording.pause();
      this.#revision.value++;
    });
  }

  #draw(): void {
    this.#drawIn(this.#undrawn < FLOOD_EVENTS ? REDRAW_MS.calm : REDRAW_MS.flood);
    this.#undrawn = 0;
    this.#revision.value++;
  }

  #drawIn(delay: number): void {
    this.#redraw = setTimeout(() => {
      this.#redraw = undefined;
      if (this.#undrawn > 0) this.#draw();
    }, delay);
  }
}

export const StoreContext = createContext<Store | undefined>(undefined);

export function useStore(): Store {
  const store = useContext(StoreContext);
  if (!store) throw new Error("The panel's components must be inside mountPanel().");
  return store;
}
