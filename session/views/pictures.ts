import type { SessionEvent, View } from "../events/schema.ts";
import { TOP_FRAME } from "../events/top-frame.ts";
import { PICTURES, PICTURES_SIZE } from "../limits.ts";
import { viewId } from "./compare.ts";

/** The way to picture a tab. It gives a `data:` URL, or nothing. `pause` is the least time between two pictures. */
export interface Camera {
  take(): Promise<string | undefined>;
  pause: number;
}

/** Events after which the page may no longer show the view before them. */
const OUTDATES = new Set(["view", "click", "submit", "keydown", "pagehide", "document", "pageshow", "loaderror"]);

/** Small pictures of a tab, by the id of the view that each shows. The oldest give way. */
export class Pictures {
  readonly #pictures = new Map<string, string>();
  #size = 0;

  constructor(stored: Record<string, string> = {}) {
    for (const [id, picture] of Object.entries(stored)) this.add(id, picture);
  }

  get size(): number {
    return this.#pictures.size;
  }

  of(view: View | undefined): string | undefined {
    return view && this.#pictures.get(viewId(view));
  }

  add(id: string, picture: string): void {
    this.#size += picture.length - (this.#pictures.get(id)?.length ?? 0);
    this.#pictures.set(id, picture);
    for (const [oldest, { length }] of this.#pictures) {
      if (this.#pictures.size <= PICTURES && this.#size <= PICTURES_SIZE) return;
      this.#pictures.delete(oldest);
      this.#size -= length;
    }
  }

  clear(): void {
    this.#pictures.clear();
    this.#size = 0;
  }

  /** Those of these events' views, as a file has them. */
  store(events: readonly SessionEvent[]): Record<string, string> {
    const ids = new Set(events.filter(({ type }) => type === "view").map(viewId));
    return Object.fromEntries(Array.from(this.#pictures).filter(([id]) => ids.has(id)));
  }
}

/** Takes a picture of each settled view of the top frame, and drops one if the page has moved on meanwhile. */
export class Photographer {
  readonly #camera: Camera;
  readonly #onPicture: (id: string, picture: string) => void;
  readonly #catchUp: () => Promise<unknown>;
  #wanted: View | undefined;
  #working: Promise<void> | undefined;

  /** `catchUp` resolves when `add` has had all that the page has recorded so far. */
  constructor(camera: Camera, catchUp: () => Promise<unknown>, onPicture: (id: string, picture: string) => void) {
    this.#camera = camera;
    this.#catchUp = catchUp;
    this.#onPicture = onPicture;
  }

  add(events: readonly SessionEvent[]): void {
    for (const event of events) {
      const moves = event.type === "navigate" && event.navigationType !== "replace";
      if (event.frame !== TOP_FRAME || !(moves || OUTDATES.has(event.type))) continue;
      this.#wanted = event.type === "view" && !event.busy && !event.sensitive ? event : undefined;
    }
    if (this.#wanted) this.#working ??= this.#work().finally(() => (this.#working = undefined));
  }

  async settled(): Promise<void> {
    await this.#working;
  }

  async #work(): Promise<void> {
    for (let view = this.#wanted; view; view = this.#wanted) {
      const picture = await this.#camera.take().catch(() => undefined);
      await this.#catchUp();
      if (picture && this.#wanted === view) this.#onPicture(viewId(view), picture);
      if (this.#wanted === view) this.#wanted = undefined;
      await new Promise((resolve) => setTimeout(resolve, this.#camera.pause));
    }
  }
}
