import { urlKind } from "../../../session/routes.ts";
import { originOf } from "../../../session/urls.ts";
import { banOnUrl } from "../../safety/harm.ts";
import { despiteOutages } from "../../walk/despite-outages.ts";
import { haltOf, unlessHalted, type Halt } from "../../../drive/halt.ts";
import type { Host } from "../../walk/host.ts";
import { visit } from "../../../drive/step.ts";
import { Walk } from "../../walk/walk.ts";

/**
 * After a click, a page's own reads cannot be told from what the click sends. So a page that was refused something is
 * opened in a new context, where nothing is clicked, and the gate learns what it sends there.
 */
export class ReadLearner {
  readonly #host: Host;
  readonly #signal: AbortSignal;
  readonly #opened = new Map<string, Promise<unknown>>();

  constructor(host: Host, signal: AbortSignal) {
    this.#host = host;
    this.#signal = signal;
  }

  /** Opens each kind of URL once in an audit. */
  async open(urls: (string | undefined)[]): Promise<void> {
    const { safety } = this.#host.traffic.gate;
    for (const url of urls) {
      if (!url || originOf(url) !== safety.origin || banOnUrl(url, safety)) continue;
      const kind = urlKind(url);
      if (!this.#opened.has(kind))
        this.#opened.set(kind, despiteOutages(this.#host, this.#signal, () => this.#load(url)).catch(unlessHalted));
      await this.#opened.get(kind);
    }
  }

  async #load(url: string): Promise<{ halt?: Halt }> {
    const tab = await this.#host.open({ careful: false });
    const walk = new Walk(tab, { signal: this.#signal, careful: true });
    try {
      return { halt: await haltOf(walk.take(visit(url))) };
    } finally {
      walk.end();
      await tab.close();
    }
  }
}
