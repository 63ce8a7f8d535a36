import type { SafetyRules } from "../../safety/safety-rules.ts";
import { banOn } from "../../safety/harm.ts";
import type { FramedControl, PageSurvey } from "../../walk/walk.ts";

/** A field that takes a word, and is no part of a larger form. */
export const isSearchBox = ({ kind, field, element, value }: FramedControl): boolean =>
  kind === "text" &&
  element.tag === "input" &&
  value === undefined &&
  !field?.opens &&
  (field?.form === undefined || field.alone);

/** The kinds of control that hold a page's state. */
const SETTINGS = {
  tab: ({ element }) => element.role === "tab",
  filter: ({ kind, field }) =>
    (kind === "select" || Boolean(field?.opens)) && (field?.form === undefined || field.alone),
  tick: ({ kind, inRow, field }) => kind === "toggle" && !inRow && (field?.form === undefined || field.alone),
  search: isSearchBox,
  // "Page 2" is a pager's, but a link such as "Item 2" leads to a record.
  page: ({ element: { name = "" }, kind, leadsTo = "?" }) =>
    (kind === "link" || kind === "button") && (name === "2" || (/^\D{0,12}2$/.test(name) && leadsTo.includes("?"))),
} satisfies Record<string, (control: FramedControl) => boolean>;

export type Setting = keyof typeof SETTINGS;

/** What one visit sets, in order. A tab hides other controls and a search resets the page number, so they are apart. */
const VISITS: Setting[][] = [["filter", "tick", "search"], ["tab"], ["page"]];

export const findSetting = (
  { controls }: PageSurvey,
  setting: Setting,
  safety: SafetyRules,
): FramedControl | undefined =>
  controls.find(
    (one) =>
      !one.floats &&
      !one.current &&
      (!one.menu || setting === "page" || setting === "tab") &&
      SETTINGS[setting](one) &&
      !banOn(one, safety),
  );

/** The visits that a page needs, each with the settings that it has. A dialog that it opens with hides which those are. */
export const planVisits = (survey: PageSurvey, safety: SafetyRules): Setting[][] =>
  survey.covered
    ? VISITS
    : VISITS.map((settings) => settings.filter((one) => findSetting(survey, one, safety))).filter(
        ({ length }) => length > 0,
      );
