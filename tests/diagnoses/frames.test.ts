import { expect, test } from "vitest";
import { diagnose } from "../../session/findings/index.ts";
import { LogWriter } from "./log.ts";

/** The rules that fire when a frame which is older than the log pushes, after clicks in these frames. */
function rulesAfterClicksIn(...frames) {
  const log = new LogWriter();
  const moveTo = (frame, from) => {
    for (const event of log.events.slice(from)) if (frame !== "top") Object.assign(event, { frame, doc: frame });
  };
  const { url, entries } = log.events[0];
  const snapshot = { url, api: "native", path: [0], entries, index: 0, historyLength: 1 };
  moveTo("advert", log.add({ type: "snapshot", ...snapshot }));
  for (const frame of frames) {
    log.click();
    moveTo(frame, -1);
  }
  const before = log.events.length;
  log.write("push", "/next-advert");
  moveTo("advert", before);
  return diagnose(log.events).map(({ rule }) => rule);
}

test("a frame that is older than the log is blamed for a push after a click outside it", () => {
  expect(rulesAfterClicksIn("top")).toContain("iframe-entry");
});

test("it is not blamed if the user has used it, or may have before the log began", () => {
  expect(rulesAfterClicksIn("advert", "top")).not.toContain("iframe-entry");
  expect(rulesAfterClicksIn()).not.toContain("iframe-entry");
});
