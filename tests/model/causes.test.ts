import { expect, test } from "vitest";
import { rollbackTargets } from "../../session/actions/plan-rollback.ts";
import { Model } from "../../session/model/model.ts";
import { parseStack } from "../../session/stacks/parse.ts";
import { LogWriter } from "../diagnoses/log.ts";

const FROM_A_TEST = "    at eval (eval at evaluate (:377:30), <anonymous>:1:15)";

test("a push soon after a click is the click's, unless it comes from the console or a test", () => {
  const causeOf = (stack) => {
    const log = new LogWriter();
    log.add({ type: "click", element: { selector: "button", tag: "button", role: "button" } });
    log.write("push", "/next", { stack });
    return new Model(log.events).navigations.at(-1).cause.kind;
  };
  expect(causeOf("    at go (https://app.test/app.js:3:4)")).toBe("click");
  expect(causeOf(FROM_A_TEST)).toBe("script");
});

test("a link to the page that is showing keeps the push that comes in one task with the saving of its entry", () => {
  const causeOf = (sameTask) => {
    const log = new LogWriter();
    log.write("push", "/a");
    const href = new Model(log.events).navigations.at(-1).url;
    log.add({ type: "click", element: { selector: "a", tag: "a", role: "link", href } });
    log.write("replace", "/a");
    log.write("push", "/a", { sameTask });
    return new Model(log.events).navigations.at(-1).cause.kind;
  };
  expect(causeOf(true)).toBe("click");
  expect(causeOf(undefined)).toBe("script");
});

test("Roll back passes over a router's rewriting of the entry that a traversal has reached", () => {
  const log = new LogWriter();
  log.write("push", "/a");
  log.traverse(-1);
  log.write("replace", "/", { historyState: { path: "/" } });
  expect(rollbackTargets(new Model(log.events))).toMatchObject([{ type: "traverse" }]);
});

test("frames of the console and of tests name no file", () => {
  for (const stack of [FROM_A_TEST, "    at <anonymous>:1:9", "@debugger eval code:1:9"])
    expect(parseStack(stack)).toMatchObject([{ url: "" }]);
});

test("a click keeps its navigation however long the route loads, unless an older timer explains it", () => {
  const causeOf = (fields) => {
    const log = new LogWriter();
    log.add({ type: "click", element: { selector: "button", tag: "button", role: "button" } });
    log.time += 20_000;
    log.write("push", "/next", fields(log.time));
    return new Model(log.events).navigations.at(-1).cause.kind;
  };
  expect(causeOf(() => ({}))).toBe("click");
  expect(causeOf((now) => ({ timer: { setAt: now - 500, delay: 500, firedAt: now } }))).toBe("click");
  expect(causeOf((now) => ({ timer: { setAt: now - 25_000, delay: 5000, firedAt: now } }))).toBe("script");
});

test("one Roll back undoes a click with a redirect that came seconds later", () => {
  const log = new LogWriter();
  log.add({ type: "click", element: { selector: "button", tag: "button", role: "button" } });
  log.write("push", "/loading");
  log.time += 5000;
  log.write("replace", "/login");
  expect(rollbackTargets(new Model(log.events))).toMatchObject([{ type: "push", endedAt: "https://shop.test/login" }]);
});

test("a write in place from before the panel opened is bookkeeping, and no redirect", () => {
  const log = new LogWriter();
  log.write("replace", "/");
  for (const event of log.events) delete event.historyState;
  expect(new Model(log.events).navigations.at(-1).bookkeeping).toBe(true);
});
