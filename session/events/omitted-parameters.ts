import type { SessionEvent } from "./schema.ts";

/** Stands in a URL for the value of a password or card field. */
export const OMITTED = "[omitted]";

const NAMES = 100;
const PARAMETER = /([?&])([^=&#?]{0,200})=([^&#\s]+?)(?=[&#\s]|:\d+:\d+|$)/g;

/**
 * Only the document that has a GET form knows which of its fields are secret. The page that the form loads has their
 * values in its URL, so the names are carried over to later events here.
 */
export class OmittedParameters {
  readonly #names = new Set<string>();

  /** Changes the event in place, and returns it. */
  apply(event: SessionEvent): SessionEvent {
    if (event.type === "navigate" && event.destination.url.includes(OMITTED)) {
      for (const [, , name = "", value] of event.destination.url.matchAll(PARAMETER)) {
        if (value === OMITTED && this.#names.size < NAMES) this.#names.add(name);
      }
    }
    if (this.#names.size > 0) this.#omitIn(event);
    return event;
  }

  #omitIn(owner: Record<string, unknown>): void {
    for (const [key, part] of Object.entries(owner)) {
      if (typeof part === "object" && part !== null) this.#omitIn(part as Record<string, unknown>);
      if (typeof part !== "string" || !part.includes("=")) continue;
      owner[key] = part.replace(PARAMETER, (whole, mark: string, name: string) =>
        this.#names.has(name) ? `${mark}${name}=${OMITTED}` : whole,
      );
    }
  }
}
