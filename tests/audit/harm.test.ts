import { expect, test } from "vitest";
import { banOn, soundsHarmful } from "../../audit/safety/harm.ts";
import { control, link, safety } from "./controls.ts";

test("what stops a server is harmful, and what clears a filter is not, whatever its icon", () => {
  expect(
    ["Shut Down", "Restart", "rebootNow", "Neustart", "Remove user", "Purchase"].filter((text) => !soundsHarmful(text)),
  ).toEqual([]);
  const harmless = [
    "Clear all filters",
    "Remove this filter",
    "Filter entfernen",
    "Purchase orders",
    "Pay runs",
    "Skills",
  ];
  expect(harmless.filter(soundsHarmful)).toEqual([]);
  expect(banOn(control("Remove this filter", { hints: "icon-delete" }), safety)).toBeUndefined();
  expect(banOn(control("Clear filters and delete results"), safety)).toBe("harmful");
  expect(banOn(control("×", { hints: "icon-delete" }), safety)).toBe("harmful");
});

test("a choice of language is left alone, and a page in another language is not", () => {
  const picks = [
    control("Suomi"),
    control("English (UK)"),
    control("Magyar nyelv", { inLanguage: true }),
    link("/?lang=de", { inLanguage: true }),
  ];
  expect(picks.map((one) => banOn(one, safety))).toEqual(picks.map(() => "language"));
  expect([control("English lessons"), link("/de/", { inLanguage: true })].map((one) => banOn(one, safety))).toEqual([
    undefined,
    undefined,
  ]);
});
