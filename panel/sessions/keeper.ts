import { signal, type Signal } from "@preact/signals";
import { FILE_VERSION } from "../../session/file-format.ts";
import { startUrlOf } from "../../session/file/write.ts";
import type { Model } from "../../session/model/model.ts";
import type { Store } from "../store/store.ts";
import { SESSION_SIZE, appendRecent, type RecentSession } from "./recent-sessions.ts";

/** DevTools gives no time to save when it closes, so little may be unsaved at any moment. */
const SAVE_MS = 250;
/** Events per write, so that a burst does not hold up the panel. */
const PART_EVENTS = 2000;

interface Kept {
  model: Model;
  session: RecentSession;
  count: number;
  /** The user has deleted it, or it has outgrown its share. */
  ended: boolean;
}

/** Copies the live log into the recent sessions as it grows. Each cleared log is a session of its own. */
export class Keeper {
  readonly enabled: Signal<boolean>;
  /** Counts the writes. */
  readonly revision = signal(0);
  readonly problem = signal<string>();
  readonly #store: Store;
  #kept: Kept | undefined;
  #due = false;

  constructor(store: Store) {
    this.#store = store;
    this.enabled = store.preference<boolean>("keep-sessions", true);
    store.shell.connection?.subscribe(() => this.#schedule());
  }

  /** The id of the session that is being recorded. */
  get current(): string | undefined {
    return this.#kept?.model === this.#store.recording.model ? this.#kept.session.id : undefined;
  }

  #schedule(): void {
    if (this.#due || !this.enabled.peek()) return;
    this.#due = true;
    setTimeout(async () => {
      try {
        while (await this.#saveSome());
        this.problem.value = undefined;
      } catch (error) {
        this.problem.value = `Sessions cannot be kept here. ${String(error)}`;
      }
      this.#due = false;
    }, SAVE_MS);
  }

  async #saveSome(): Promise<boolean> {
    const { model } = this.#store.recording;
    const { events, navigations } = model;
    if (this.#kept?.model !== model) {
      // A page that was only looked at would push out a session that matters.
      if (!navigations.some(({ bookkeeping }, at) => at > 0 && !bookkeeping)) return false;
      const id = `${Date.now()}-${Math.random().toString(36).slice(2)}`;
      const session = { id, version: FILE_VERSION, url: "", time: 0, navigations: 0, size: 0, cut: false };
      this.#kept = { model, session, count: 0, ended: false };
    }
    const kept = this.#kept;
    if (kept.ended || kept.count === events.length) return false;

    const part = events.slice(kept.count, kept.count + PART_EVENTS);
    const json = JSON.stringify(part).slice(1, -1);
    const size = kept.session.size + json.length;
    const cut = size > SESSION_SIZE;
    const url = kept.session.url || (startUrlOf(events) ?? "");
    const grown = { url, time: part.at(-1)?.time ?? 0, navigations: navigations.length, size };
    const session = { ...kept.session, ...(cut ? { cut } : grown) };
    const exists = (!cut || kept.count > 0) && (await appendRecent(session, kept.count, cut ? "" : json));
    Object.assign(kept, { session, count: kept.count + part.length, ended: cut || !exists });
    this.revision.value++;
    return true;
  }
}

const keepers = new WeakMap<Store, Keeper>();

/** Starts the keeping of a panel's sessions, once. */
export function keeperOf(store: Store): Keeper {
  const keeper = keepers.get(store) ?? new Keeper(store);
  keepers.set(store, keeper);
  return keeper;
}
