import type { EventsMessage } from "./messages.ts";

/**
 * While the service worker is stopped, Chromium holds every message until it has started, and drops those whose
 * document has gone by then. A write to `storage.session` needs no worker. So an unloading document parks a copy of
 * its last messages there, under an address that only its own panel and its bridge know.
 */
export interface Parked {
  message: EventsMessage;
  frameId: number;
}

export const parkingKey = (address: string): string => `${address} ${Math.random()}`;
export const isParkedFor = (address: string, key: string): boolean => key.startsWith(`${address} `);
