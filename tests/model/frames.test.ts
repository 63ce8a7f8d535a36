import fc from "fast-check";
import { expect, test } from "vitest";
import { FrameMerger, MERGE_MS } from "../../session/events/frame-merger.ts";
import { mergeFrames } from "../../session/events/merge-frames.ts";
import { Model } from "../../session/model/model.ts";
import { planReplay } from "../../session/replay/plan-replay.ts";
import { LogWriter } from "../diagnoses/log.ts";

/** A page that is at /second, and its frame, which has a step of its own after that. Their clocks then read 0. */
function framedPage(api = "native") {
  const [top, child] = [new LogWriter(), new LogWriter()];
  top.write("push", "/second");
  child.time = top.time;
  child.write("push", "/deeper");
  const inChild = (event) =>
    JSON.parse(JSON.stringify({ ...event, frame: "7", doc: "child" }).replace(/"([ki]\d+)"/g, '"child-$1"'));
  Object.assign(top.events[0], { api });
  Object.assign(child.events[0], { api, path: [0] });
  const start = [...top.events, ...child.events.map(inChild)];
  const zero = child.time + 5000;
  /** The events that `write` adds, from this time on. */
  const at = (log, time, write) => {
    const { length } = log.events;
    log.time = zero + time - 1;
    write(log);
    return log.events.slice(length);
  };
  return {
    start,
    top: (time, write) => at(top, time, write),
    child: (time, write) => at(child, time, write).map(inChild),
  };
}

const click = (log) => log.click();
const callBack = (log) => log.add({ type: "call", call: "history.back", delta: -1, stack: "at https://a.test/:1:1" });
/** As a traversal looks that a script made, or a driver of Firefox. */
function goBack(log) {
  log.traverse(-1);
  const navigate = log.events.findLast(({ type }) => type === "navigate");
  Object.assign(navigate, { userInitiated: false, destination: { ...navigate.destination, state: null } });
}
const traversals = (events) =>
  new Model(events).navigations
    .filter(({ type }) => type === "traverse")
    .map(({ frame, cause }) => `${frame} by ${cause.call ?? cause.kind}`);

test("a click is planned with what it did in a frame, though the frame was heard from first", () => {
  for (const lag of [-1, 0, 20]) {
    const page = framedPage();
    const events = [...page.start, ...page.child(lag, (log) => log.write("push", "/next")), ...page.top(0, click)];
    const { action, expected } = planReplay(new Model(events)).steps.at(-1);
    expect([action.kind, expected.navigations.map(({ url }) => url)]).toEqual(["click", ["https://shop.test/next"]]);
  }
});

const press = (log) => log.add({ type: "click", element: { selector: "button", tag: "button", role: "button" } });
const push = (url) => (log) => log.write("push", url);
const causesAfter = (page, ...parts) =>
  new Model(page.start.concat(...parts)).navigations
    .slice(new Model(page.start).navigations.length)
    .map(({ frame, cause }) => `${frame} by ${cause.kind}`);

test("a click causes the first navigation of another frame, and still that of its own", () => {
  const page = framedPage();
  const parts = [page.top(0, press), page.child(5, push("/a")), page.child(30, push("/b")), page.top(400, push("/c"))];
  expect(causesAfter(page, ...parts)).toEqual(["7 by click", "7 by script", "top by click"]);
});

test("a replay lets what a click did in another frame come early, but not what it did in its own", () => {
  const page = framedPage();
  const events = page.start.concat(page.top(0, press), page.child(5, push("/a")), page.top(400, push("/b")));
  const { navigations } = planReplay(new Model(events)).steps.at(-1).expected;
  expect(navigations.map(({ loose }) => loose)).toEqual([true, false]);
});

test("a click in a frame causes what it has the page do", () => {
  const page = framedPage();
  expect(causesAfter(page, page.child(0, press), page.top(20, push("/a")))).toEqual(["top by click"]);
});

test("a click does not cause what another frame does before it, or a while after it", () => {
  for (const time of [-20, 300]) {
    const page = framedPage();
    expect(causesAfter(page, page.top(0, press), page.child(time, push("/a")))).toEqual(["7 by script"]);
  }
});

test("a click on no control causes nothing in another frame", () => {
  const page = framedPage();
  expect(causesAfter(page, page.top(0, click), page.child(5, push("/a")))).toEqual(["7 by script"]);
});

test("a Back just after a frame's traversal is a traversal of its own", () => {
  const page = framedPage();
  const events = [...page.start, ...page.top(0, callBack), ...page.child(20, goBack), ...page.top(120, goBack)];
  expect(traversals(events)).toEqual(["7 by history.back", "top by browser"]);
});

test("frames that one traversal moves share its cause, whichever is heard from first", () => {
  for (const [api, topTime] of [
    ["native", 10],
    ["polyfill", 30],
  ]) {
    const page = framedPage(api);
    const [call, top, child] = [page.top(0, callBack), page.top(topTime, goBack), page.child(20, goBack)];
    for (const order of [
      [call, top, child],
      [call, child, top],
      [child, call, top],
    ])
      expect(traversals(page.start.concat(...order)).sort()).toEqual(["7 by history.back", "top by history.back"]);
  }
});

test("a frame that a call has to move shares its cause, however late a busy machine lets it follow", () => {
  const page = framedPage();
  const callGo = (log) => log.add({ type: "call", call: "history.go", delta: -2, stack: "at https://a.test/:1:1" });
  // The frame is there before the page's own push.
  const start = page.start.toSorted((a, b) => Number(b.type === "document") - Number(a.type === "document"));
  const events = [...start, ...page.top(0, callGo), ...page.top(10, goBack), ...page.child(900, goBack)];
  expect(traversals(events)).toEqual(["top by history.go", "7 by history.go"]);
});

test("a call that is heard of after the traversal that it made is its cause, and not the next one's", () => {
  const page = framedPage();
  const events = [...page.start, ...page.child(20, goBack), ...page.top(0, callBack), ...page.top(900, goBack)];
  expect(traversals(events)).toEqual(["7 by history.back", "top by browser"]);
});

test("a call does not explain a traversal that came before it", () => {
  const page = framedPage();
  const events = [...page.start, ...page.child(0, goBack), ...page.top(500, callBack), ...page.top(510, goBack)];
  expect(traversals(events)).toEqual(["7 by browser", "top by history.back"]);
});

const frame = fc.constantFrom("top", "1", "2");
const inFrame = (events, id) => events.filter((event) => event.frame === id);

test("merging keeps every event and each frame's order, whatever the clocks say", () => {
  const event = fc.record({
    frame,
    doc: fc.constantFrom("a", "b"),
    type: fc.constantFrom("load", "click", "gap", "document"),
    time: fc.nat(50),
  });
  fc.assert(
    fc.property(fc.array(event, { size: "medium" }), (unnumbered) => {
      const events = unnumbered.map((one, seq) => ({ ...one, seq }));
      const merged = mergeFrames(events);
      for (const id of ["top", "1", "2"]) expect(inFrame(merged, id)).toEqual(inFrame(events, id));
      for (const gap of events.filter(({ type }) => type === "gap"))
        expect(merged.slice(0, merged.indexOf(gap)).filter(({ seq }) => seq > gap.seq)).toEqual([]);
    }),
    { seed: 1 },
  );
});

test("a frame's document stays after its page's, though the clock was set back between them", () => {
  const events = [
    { type: "document", frame: "top", doc: "a", time: 9000, entries: [] },
    { type: "document", frame: "1", doc: "b", time: 1000, entries: [] },
  ];
  expect(mergeFrames(events)).toEqual(events);
});

test("live events come out in order of time, if none is delayed for longer than the hold", () => {
  const sent = fc.record({ frame, pause: fc.integer({ min: 1, max: 40 }), delay: fc.nat(MERGE_MS - 1) });
  fc.assert(
    fc.property(fc.array(sent, { size: "medium" }), (all) => {
      const merger = new FrameMerger();
      const opening = ["top", "1", "2"].map((id) => ({ type: "document", frame: id, doc: id, time: -1000 }));
      merger.take(opening, -1000);
      expect(merger.take([], -1000 + MERGE_MS)).toEqual(opening);

      const heard = {};
      let time = 0;
      const events = all.map(({ frame: id, pause, delay }) => {
        time += pause;
        heard[id] = Math.max(heard[id] ?? 0, time + delay);
        return { type: "load", frame: id, doc: id, time, heard: heard[id] };
      });
      const live = events.toSorted((a, b) => a.heard - b.heard).flatMap((event) => merger.take([event], event.heard));
      expect([...live, ...merger.take([], time + 2 * MERGE_MS)]).toEqual(events);
      expect(merger.holding).toBe(false);
    }),
    { seed: 2 },
  );
});

test("nothing is held in a page without frames, or once an action has ended", () => {
  const merger = new FrameMerger();
  const [load, inChild, action] = [
    { type: "load", frame: "top", doc: "a", time: 1 },
    { type: "load", frame: "1", doc: "b", time: 2 },
    { type: "action", frame: "top", doc: "a", time: 3 },
  ];
  expect(merger.take([load], 0)).toEqual([load]);
  expect(merger.take([inChild], 0)).toEqual([]);
  expect(merger.take([action], 0)).toEqual([inChild, action]);
});
