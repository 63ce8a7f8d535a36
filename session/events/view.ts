import * as v from "valibot";
import { VIEW_FIELDS, VIEW_HEADINGS, VIEW_LINES, VIEW_MARKS, VIEW_PANES } from "../limits.ts";

const flag = v.optional(v.literal(true));
/** Views are compared with each other, so one of any size could keep a reader busy for ever. */
const upTo = <Item extends v.GenericSchema>(
  most: number,
  item: Item,
): v.GenericSchema<v.InferInput<Item>[], v.InferOutput<Item>[]> => v.pipe(v.array(item), v.maxLength(most));
const lines = upTo(VIEW_LINES * 2, v.string());

/** A form control, or an element with an ARIA state that the user can set. */
const field = v.object({
  /** The same for this control each time that the page is rendered. */
  place: v.string(),
  label: v.string(),
  kind: v.picklist(["text", "choice", "toggle", "button", "submit"]),
  /** Absent for a button, and for a field that is never read. */
  value: v.optional(v.string()),
  /** The user has changed it on this entry, and has not submitted it. */
  touched: flag,
  /** Its value is that of one of the URL's parameters. */
  inUrl: flag,
  disabled: flag,
  /** It takes no clicks, by `inert` or by `pointer-events`. */
  inert: flag,
  /** A button that stands after a field which the user has changed, and so is likely to hand that over. */
  sends: flag,
  /** Where the page disabled it, in answer to the user. */
  stack: v.optional(v.string()),
});

/** A modal dialog, or an element that lies over the whole viewport. */
const cover = v.object({
  /** Names the element within its document. */
  node: v.number(),
  /** Its `aria-label`, its heading or else its first line of text. Empty for a bare backdrop. */
  label: v.string(),
  selector: v.string(),
  /** It came with no input. */
  unasked: flag,
  /** It is a dialog that came with no input and asks for a choice, or its words are those of a consent banner. */
  consent: flag,
});

/** `twice`: two elements of one kind have this line. `unset`: this line has `undefined` or `NaN` in it. */
const MARK_KINDS = ["selected", "current", "expanded", "alert", "image", "frame", "twice", "unset"] as const;

/** What a page shows besides its text: the state of the element with this name, or a picture or frame by its path. */
const mark = v.object({ kind: v.picklist(MARK_KINDS), name: v.string() });

/** An element that has several children of one kind. */
const list = v.object({ place: v.string(), rows: v.number() });

/** Something that scrolls vertically. The document's `place` is empty. `moved`: it was scrolled on this entry. */
const pane = v.object({ place: v.string(), y: v.number(), maxY: v.number(), moved: flag });

/** What a frame showed at one moment. */
export const view = {
  title: v.string(),
  /** Where the page last set `document.title`. */
  titleStack: v.optional(v.string()),
  /** Those that may show the handler of the control that was last used, best first. */
  handlerStacks: v.optional(v.array(v.string())),
  /** Levels 1 to 3, with the first of level 1 at the front. */
  headings: upTo(VIEW_HEADINGS, v.string()),
  /** Each element's own visible text, and each picture's name, once. Menus and footers come last. */
  lines,
  /** Where in `lines` those of menus, side bars and footers begin. Absent if it has none, and before version 3. */
  sideFrom: v.optional(v.number()),
  /** Lines that came with no action behind them, as those of a clock or a feed do. They are not in `lines`. */
  live: lines,
  fields: upTo(VIEW_FIELDS, field),
  covers: upTo(VIEW_PANES, cover),
  panes: upTo(VIEW_PANES, pane),
  /** These two are absent before version 3. */
  marks: v.optional(upTo(VIEW_MARKS * MARK_KINDS.length, mark)),
  lists: v.optional(upTo(VIEW_PANES, list)),
  /** The focused element, or "" for none, and what the live regions say. Both are absent in older files. */
  focus: v.optional(v.string()),
  announced: v.optional(upTo(VIEW_PANES, v.string())),
  /** The document cannot be scrolled. */
  locked: flag,
  contentType: v.string(),
  status: v.optional(v.number()),
  /** The URL has a fragment, and no element has that id. */
  noTarget: flag,
  /** The document has no doctype. */
  quirks: flag,
  /** It has a password field, or nothing to fill in but who the user is. */
  login: flag,
  /** Its words ask about unsaved work. */
  unsaved: flag,
  /** It shows that it is loading or sending something, with these words if any. */
  waits: v.optional(v.string()),
  /** The page had work under way. */
  busy: flag,
  /** The page has not been re-rendered or scrolled since the latest input or traversal. */
  still: flag,
  /** The user has done something since arriving at the entry. */
  afterInput: flag,
  /** When the document last changed. */
  changedAt: v.optional(v.number()),
  /** A limit was hit. */
  partial: flag,
  /** Something on the page is not to be recorded, and so neither is a picture of it. */
  sensitive: flag,
  /** Where the page cancelled the latest click. */
  stack: v.optional(v.string()),
};

export type ViewContent = v.InferOutput<v.ObjectSchema<typeof view, undefined>>;
export type Field = v.InferOutput<typeof field>;
export type Cover = v.InferOutput<typeof cover>;
export type Mark = v.InferOutput<typeof mark>;
export type Pane = v.InferOutput<typeof pane>;
