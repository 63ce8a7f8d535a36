import { originOf, parseUrl } from "../../session/urls.ts";
import { BackOff } from "./back-off.ts";

const LOCAL = /^(.*\.)?localhost$|^127(\.\d+){3}$|^\[::1\]$|^0\.0\.0\.0$/;

export const isLocalUrl = (url: string): boolean => LOCAL.test(parseUrl(url)?.hostname ?? "");

/** To take two sites for one, as under `co.uk`, only makes an audit wait for a third party, or warn of it. */
export const siteOf = (url: string): string | undefined =>
  isLocalUrl(url) ? "localhost" : parseUrl(url)?.hostname.split(".").slice(-2).join(".");

/** The servers that have answered 429 or 503. None is asked again before its time, and the app's own are waited for. */
export class BusyServers {
  readonly #origin: string;
  readonly #servers = new Map<string, { backOff: BackOff; status: number; seconds: number; isAwaited: boolean }>();

  constructor(origin: string) {
    this.#origin = origin;
  }

  /** Whether the audit will wait for it. A third party, or a picture's server, is only left alone. */
  hear(url: string, status: number, retryAfter: string | undefined, isNeeded: boolean): boolean {
    const origin = originOf(url) ?? "";
    const server = this.#servers.get(origin) ?? { backOff: new BackOff(), status, seconds: 0, isAwaited: false };
    this.#servers.set(origin, server);
    const before = server.backOff.left;
    server.backOff.hear(retryAfter);
    server.seconds += (server.backOff.left - before) / 1000;
    server.isAwaited ||= origin === this.#origin || (isNeeded && siteOf(url) === siteOf(this.#origin));
    return server.isAwaited;
  }

  /** Undefined unless the URL's server is to be left alone now. */
  resting(url: string): { status: number; isAwaited: boolean } | undefined {
    const server = this.#servers.size > 0 ? this.#servers.get(originOf(url) ?? "") : undefined;
    return server && server.backOff.left > 0 ? server : undefined;
  }

  /** Rejects if the signal aborts. */
  async wait(signal: AbortSignal): Promise<void> {
    for (const { backOff, isAwaited } of this.#servers.values()) if (isAwaited) await backOff.wait(signal);
    signal.throwIfAborted();
  }

  /** A sentence for each. */
  describe(): string[] {
    return Array.from(this.#servers, ([origin, { status, seconds, isAwaited }]) => {
      const meanwhile = isAwaited ? "backed off" : "went on without it";
      return `${origin} was busy: it answered ${status}. The audit ${meanwhile}, with a pause of ${Math.round(seconds)} s in all.`;
    });
  }
}
