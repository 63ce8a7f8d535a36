import { signal } from "@preact/signals";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import type { Model } from "../../session/model/model.ts";
import { createCommandDriver } from "../../drive/driver.ts";
import type { Need } from "../../session/replay/needs.ts";
import { planReplay } from "../../session/replay/plan-replay.ts";
import { Player } from "../../drive/replay/player.ts";
import { rebasePlan } from "../../session/replay/rebase.ts";
import type { ReplayPlan } from "../../session/replay/step.ts";
import { isWebUrl, originOf } from "../../session/urls.ts";
import type { ReplayWindow } from "../shell.ts";
import type { Store } from "../store/store.ts";

export interface Question {
  need: Need;
  step: number;
  answer(answer: string | boolean): void;
}

/** A panel's replay, which goes on whichever view is showing. */
export class ReplayControl {
  /** What the user has typed as the base URL. */
  readonly baseUrl = signal("");
  readonly headings = signal(true);
  readonly question = signal<Question>();
  readonly #store: Store;
  readonly #revision = signal(0);
  #player: Player | undefined;
  #window: ReplayWindow | undefined;
  #planned: { model: Model; length: number; headings: boolean; plan: ReplayPlan | string } | undefined;

  constructor(store: Store) {
    this.#store = store;
    // Going back to the live log to watch a replay leaves it running. Another file ends it.
    store.file.subscribe((file) => file && this.reset());
  }

  /** Changes whenever the player does, which is one object throughout. */
  get revision(): number {
    return this.#revision.value;
  }

  get player(): Player | undefined {
    void this.revision;
    return this.#player;
  }

  /** The plan that is being played, or else that of the session on show, or why it has none. */
  get plan(): ReplayPlan | string {
    if (this.player) return this.player.plan;
    const { model } = this.#store;
    const { length } = model.events;
    const headings = this.headings.value;
    if (this.#planned?.model !== model || this.#planned.length !== length || this.#planned.headings !== headings) {
      try {
        this.#planned = { model, length, headings, plan: planReplay(model, { headings }) };
      } catch (error) {
        this.#planned = { model, length, headings, plan: (error as Error).message };
      }
    }
    return this.#planned.plan;
  }

  /** A file is played on the site that the user has open, never on one that it names. */
  get defaultBaseUrl(): string {
    const { plan } = this;
    const showing = this.#store.present.frames.get(TOP_FRAME)?.url;
    if (this.#store.file.value && !this.player) return (isWebUrl(showing) && originOf(showing)) || "";
    return typeof plan === "string" ? "" : plan.origin;
  }

  /** Plays up to and including a step, from the start if that step is behind or the last replay is over. */
  play(until: number): void {
    const player = this.#player;
    const goesOn = player && (player.status === "paused" || player.status === "playing") && until >= player.position;
    try {
      void (goesOn ? player : this.#start())?.play(until);
    } catch (error) {
      this.#store.notice.value = { tone: "failed", text: (error as Error).message };
    }
  }

  reset(): void {
    this.#player?.stop();
    this.question.peek()?.answer(false);
    this.#window?.close();
    this.#player = this.#window = undefined;
    this.#revision.value = this.#revision.peek() + 1;
  }

  #start(): Player | undefined {
    const { shell, recording, file } = this.#store;
    const { plan } = this;
    if (!shell.connection || typeof plan === "string") return undefined;
    const moved = rebasePlan(plan, this.baseUrl.value.trim() || this.defaultBaseUrl);
    this.reset();
    this.#store.notice.value = undefined;
    const own = shell.openReplayWindow?.(() => {
      this.reset();
      this.#store.notice.value = { tone: "failed", text: "The replay stopped, since its window was closed." };
    });
    this.#window = own;
    const driver = createCommandDriver(own ?? shell.connection, () => own?.log.model ?? recording.present);
    this.#player = new Player(moved, driver, {
      redactions: file.value?.header?.redactions,
      onChange: () => this.#revision.value++,
      ask: (need, step) =>
        new Promise((resolve) => {
          const answer = (given: string | boolean): void => {
            this.question.value = undefined;
            resolve(given);
          };
          this.question.value = { need, step, answer };
          this.#store.tab.value = "replay";
        }),
    });
    return this.#player;
  }
}

const controls = new WeakMap<Store, ReplayControl>();

export function replayControlOf(store: Store): ReplayControl {
  const control = controls.get(store) ?? new ReplayControl(store);
  controls.set(store, control);
  return control;
}
