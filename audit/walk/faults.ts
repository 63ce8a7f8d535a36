import { logError } from "../../drive/debug.ts";

/** The browser or the server has failed, and has not come back. */
export class Outage extends Error {}

/** Errors that are not the page's: an `Outage`, or an exception in Navscope. The first one ends the exploring. */
export class Faults {
  readonly errors: unknown[] = [];
  readonly #controller = new AbortController();
  readonly signal: AbortSignal = this.#controller.signal;

  readonly add = (error: unknown): undefined => {
    logError(error);
    this.errors.push(error);
    this.#controller.abort();
    return undefined;
  };

  /** The first one, in a sentence. */
  describe(): string | undefined {
    const [error] = this.errors;
    if (this.errors.length === 0) return undefined;
    if (error instanceof Outage) return error.message;
    const [said = ""] = String(error).split("\n");
    return `Navscope failed with ${said.replace(/\.$/, "")}. Run it with DEBUG=navscope* to see the stack.`;
  }
}
