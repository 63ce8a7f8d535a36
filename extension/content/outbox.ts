import { MESSAGE_SIZE, QUEUE_BATCHES, QUEUE_SIZE } from "../../session/limits.ts";
import type { EventsMessage } from "../messages.ts";

/** A message takes batches up to this size, so that the panel never has much to do at once. */
const FULL_SIZE = 1_000_000;
const FULL_COUNT = 200;
const PAUSE_MS = 10;
/** In a flood, fewer and larger messages take less processor time from the page. */
const FLOOD = { size: 20_000, pauseMs: 150 };
const RETRY_MS = 250;
const ATTEMPTS = 8;
/** An answer can be lost with no error, in the back/forward cache or a stopped background. */
const ANSWER_MS = 3000;

export interface Outbox {
  add(batch: string, urgent: boolean): void;
  /** Sends what is waiting, without waiting for an answer that is due. */
  resume(): void;
}

interface Transport {
  /** Resolves with `true` once the panel has the message. */
  send(message: EventsMessage, urgent: boolean): Promise<unknown>;
  mustWait(): boolean;
  /** Nobody has answered for a while. What is queued stays, for the next panel. */
  giveUp(): void;
}

/** Keeps each batch until the panel acknowledges it. The panel drops repeats, so when in doubt it sends again. */
export function createOutbox({ send, mustWait, giveUp }: Transport): Outbox {
  const queue: string[] = [];
  /** How many batches have left the head of the queue, acknowledged or dropped; and how many were sent as urgent. */
  let gone = 0;
  let hurried = 0;
  let size = 0;
  let overflowed = false;
  let failures = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function dropUpTo(position: number): void {
    for (; gone < position; gone++) size -= queue.shift()?.length ?? 0;
  }

  function schedule(delay: number): void {
    clearTimeout(timer);
    timer = setTimeout(() => pump(gone), delay);
  }

  /** Sends one message that starts at this position, and returns the position after it. */
  function pump(from: number, urgent = false): number {
    clearTimeout(timer);
    timer = undefined;
    const batches: string[] = [];
    let total = 0;
    for (let at = from - gone; at < queue.length && total < FULL_SIZE && batches.length < FULL_COUNT; at++) {
      total += queue[at]?.length ?? 0;
      batches.push(queue[at] ?? "");
    }
    const end = from + batches.length;
    if (batches.length === 0 || mustWait()) return from;

    schedule(ANSWER_MS);
    const settle = (answer: unknown): void => {
      if (answer === true) {
        failures = 0;
        overflowed &&= gone > from;
        dropUpTo(end);
        schedule(total > FLOOD.size && size < FULL_SIZE ? FLOOD.pauseMs : PAUSE_MS);
      } else if (++failures < ATTEMPTS) {
        schedule(RETRY_MS * failures);
      } else {
        clearTimeout(timer);
        timer = undefined;
        giveUp();
      }
    };
    send({ kind: "events", batches, overflowed, top: window === top }, urgent).then(settle, settle);
    return end;
  }

  return {
    add(batch, urgent) {
      // The panel shows a gap for whatever does not reach it.
      if (batch.length > MESSAGE_SIZE) return;
      queue.push(batch);
      size += batch.length;
      while (size > QUEUE_SIZE || queue.length > QUEUE_BATCHES) {
        overflowed = true;
        dropUpTo(gone + 1);
      }
      if (!urgent) return void (timer ?? pump(gone));
      // There will be no later turn. The count bounds a page that only claims to be unloading.
      if (hurried > 0 && hurried - gone > FULL_COUNT * 5) return;
      for (let from = Math.max(gone, hurried); (hurried = pump(from, true)) > from;) from = hurried;
    },
    resume() {
      failures = hurried = 0;
      pump(gone);
    },
  };
}
