import * as v from "valibot";
import { element } from "../events/parts.ts";
import { SURVEY_CONTROLS } from "../limits.ts";

const control = v.object({
  element,
  kind: v.picklist(["link", "button", "toggle", "text", "select"]),
  /** It is in a menu, a header or a footer, which many pages share. */
  menu: v.boolean(),
  inView: v.boolean(),
  /** The URL of the link or of the form, and whether that form posts. */
  leadsTo: v.optional(v.string()),
  posts: v.optional(v.boolean()),
  /** It opens another tab, or downloads. */
  elsewhere: v.boolean(),
  /** One of the selectors that were asked about has it. */
  excluded: v.boolean(),
  /** Its id, classes and test id, which may be all that tells what an icon does. */
  hints: v.string(),
  /** For a select, an option that is not chosen. For a field, text that it takes, unless any will do. */
  value: v.optional(v.string()),
  /** For a submit button, the empty fields of its form. */
  fields: v.optional(v.array(v.object({ element, value: v.optional(v.string()) }))),
});

const point = v.tuple([v.number(), v.number()]);

/** What a visitor could do on a page. It comes from that page, and so is checked. */
export const survey = v.object({
  controls: v.pipe(v.array(control), v.maxLength(SURVEY_CONTROLS)),
  /** What scrolls furthest: a point on it, and how many pixels are left. */
  scroller: v.optional(v.object({ at: point, room: v.number() })),
});

export type Survey = v.InferOutput<typeof survey>;
export type Control = v.InferOutput<typeof control>;
export type Point = v.InferOutput<typeof point>;
