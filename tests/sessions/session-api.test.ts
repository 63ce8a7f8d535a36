import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { events, findings, frames, navigations, parseSession } from "../../session/index.ts";

const text = readFileSync(new URL("../fixtures/session-v1.navscope.json", import.meta.url), "utf8");
const file = parseSession(text);
const paths = (list) => list.map(({ url }) => new URL(url).pathname);

/** Plays the file as a live source: `emit(n)` records its next n events. */
function liveSource(count) {
  const listeners = new Set();
  let close;
  return {
    listeners,
    closed: new Promise((resolve) => (close = resolve)),
    close,
    session: async () => ({ ...file, events: file.events.slice(0, count) }),
    subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    emit(more) {
      for (const event of file.events.slice(count, (count += more))) for (const listener of listeners) listener(event);
    },
  };
}
const firstPending = file.events.findIndex(({ type }) => type === "navigate") + 1;

test("every form of a file gives the same, awaited or iterated", async () => {
  for (const source of [text, JSON.parse(text), file.events, gzipSync(text), new Blob([text])]) {
    expect(await events(source)).toEqual(file.events);
    expect((await frames(source)).map(({ id, entries }) => [id, entries.length])).toEqual([["top", 4]]);
    const iterated = [];
    for await (const navigation of navigations(source)) iterated.push(navigation);
    expect(paths(iterated)).toEqual(paths(await navigations(source)));
    expect(iterated).toHaveLength(8);
  }
  expect(await findings(text)).toBeInstanceOf(Array);
  await expect(Promise.resolve(events("{}"))).rejects.toThrow("not a Navscope session");
});

test("a loop gets the past and then each new event once, and ends when the source closes", async () => {
  const source = liveSource(5);
  const seen = [];
  const loop = (async () => {
    for await (const event of events(source)) seen.push(event);
  })();
  await expect.poll(() => seen.length).toBe(5);
  source.emit(Infinity);
  source.close();
  await loop;
  expect(seen).toEqual(file.events);
  expect(source.listeners.size).toBe(0);
});

test("an await, a break, a throw, a return during a wait and a signal all release the listener", async () => {
  const source = liveSource(5);
  await navigations(source);
  for await (const _ of events(source)) break;
  await expect(async () => {
    for await (const _ of frames(source)) throw new Error("Enough");
  }).rejects.toThrow("Enough");

  const iterator = frames(source)[Symbol.asyncIterator]();
  await iterator.next();
  const waiting = iterator.next();
  expect(source.listeners.size).toBe(1);
  await iterator.return();
  expect((await waiting).done).toBe(true);

  const control = new AbortController();
  await expect(async () => {
    for await (const _ of frames(source, control)) setTimeout(() => control.abort(new Error("Stop")));
  }).rejects.toThrow("Stop");
  expect(source.listeners.size).toBe(0);
});

test("the settled form waits for what is in flight, and reports what never ended", async () => {
  const source = liveSource(firstPending);
  const waiting = Promise.resolve(navigations(source).settled());
  await expect.poll(() => source.listeners.size).toBe(1);
  source.emit(Infinity);
  expect((await waiting).map(({ status }) => status)).toEqual(["fulfilled", "fulfilled"]);

  const [, unfinished] = await navigations(file.events.slice(0, firstPending)).settled();
  expect(unfinished).toMatchObject({
    status: "rejected",
    reason: { message: expect.stringContaining("had not ended") },
  });
});
