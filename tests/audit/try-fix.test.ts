import { expect, test } from "vitest";
import { createExpect, Mismatch } from "../../node/audit/check/expect.ts";
import { describeCall, isAimedAt } from "../../session/actions/page-change.ts";

const call = (from, to, positions, name = "history.pushState") =>
  describeCall(name, `http://app.test${from}`, `http://app.test${to}`, positions);

test("a change is for calls from its line, between pages of its kinds, whatever their ids and values", () => {
  const change = {
    kind: "replace",
    calls: [{ ...call("/orders/1", "/login?next=a", ["3:5", "9:2"]), url: undefined }],
  };
  expect(isAimedAt(change, call("/orders/2", "/login?next=b", ["3:5", "9:2", "40:1"]))).toBe(true);
  for (const other of [
    call("/orders/2", "/login?next=b", ["3:5", "12:2"]),
    call("/orders", "/login?next=b", ["3:5", "9:2"]),
    call("/orders/2", "/login", ["3:5", "9:2"]),
    call("/orders/2", "/login?next=b", ["3:5", "9:2"], "history.replaceState"),
  ])
    expect(isAimedAt(change, other), JSON.stringify(other)).toBe(false);
});

test("a change of a push that repeats its entry spares the push that leads to the next record", () => {
  const change = { kind: "replace", calls: [{ ...call("/keys/1", "/keys/1", ["3:5"]), url: undefined }] };
  expect(isAimedAt(change, call("/keys/7", "/keys/7", ["3:5"]))).toBe(true);
  expect(isAimedAt(change, call("/keys/7", "/keys/8", ["3:5"]))).toBe(false);
});

test("a check's poll goes on while the page has work under way, and reads once more when that has ended", async () => {
  const pollUntil = (turnsOfWork) => {
    let turns = 0;
    return createExpect(async () => ++turns < turnsOfWork)
      .poll(() => (turns >= 3 ? ["Orders"] : ["Basket"]))
      .not.toContain("Basket");
  };
  await expect(pollUntil(3)).resolves.toBeUndefined();
  await expect(pollUntil(2)).rejects.toBeInstanceOf(Mismatch);
});
