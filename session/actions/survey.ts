import * as v from "valibot";
import { element } from "../events/parts.ts";
import { SURVEY_CONTROLS } from "../limits.ts";

const field = v.object({
  /** The number of its form on the page. */
  form: v.optional(v.number()),
  /** That form has no other, as a search has not. */
  alone: v.boolean(),
  /** It opens a list to choose from. Nothing tells whether such a one is blank. */
  opens: v.boolean(),
  blank: v.boolean(),
  /** The browser or the page marks its value as invalid. */
  refused: v.boolean(),
  /** Texts that it may take, likeliest first. */
  samples: v.array(v.string()),
});

const control = v.object({
  element,
  kind: v.picklist(["link", "button", "toggle", "text", "select", "hover", "double-click"]),
  /** The same for controls that one component has made, on any page. */
  shape: v.string(),
  /** It is in a menu, a header or a footer, which many pages share. */
  menu: v.boolean(),
  /** It is in a popup or a dialog. */
  floats: v.boolean(),
  /** Nothing but a listener further up says that it is a control. */
  guessed: v.boolean(),
  inView: v.boolean(),
  inRow: v.boolean(),
  /** It is the tab, the option or the page that is chosen already. */
  current: v.boolean(),
  /** The URL of the link or of the form, and whether that form posts. */
  leadsTo: v.optional(v.string()),
  posts: v.optional(v.boolean()),
  /** It is marked as being in a language of its own. */
  inLanguage: v.boolean(),
  /** It opens another tab, or downloads. */
  elsewhere: v.boolean(),
  /** One of the selectors that were asked about has it. */
  excluded: v.boolean(),
  /** Its id, classes and the like, which may be all that tells what an icon does. */
  hints: v.string(),
  /** What the dialog that it is in asks, and for a field, the name of the button that sends its form. */
  setting: v.optional(v.string()),
  /** For a select, an option that is not chosen. For a field, text that it takes, unless any will do. */
  value: v.optional(v.string()),
  field: v.optional(field),
  /** For a button that sends a form, the number of that form. */
  sends: v.optional(v.number()),
});

const point = v.tuple([v.number(), v.number()]);

/** What a visitor could do on a page. It comes from that page, and so is checked. */
export const survey = v.object({
  controls: v.pipe(v.array(control), v.maxLength(SURVEY_CONTROLS)),
  /** A dialog or a backdrop lies over the page. */
  covered: v.boolean(),
  /** What scrolls furthest: a point on it, and how many pixels are left. */
  scroller: v.optional(v.object({ at: point, room: v.number() })),
});

export type Survey = v.InferOutput<typeof survey>;
export type Control = v.InferOutput<typeof control>;
export type Point = v.InferOutput<typeof point>;
