/** Every bound on what is recorded and kept. docs/limits.md has those that a user may meet. */

/**
 * About the length of the value as JSON; binary data counts by its bytes. The other entries of a list share as much.
 * Reading stops here, so a larger value costs no more, except that an object's keys can only be listed all at once.
 */
export const VALUE_SIZE = 1_250_000;
export const VALUE_DEPTH = 128;
/** For URLs, stacks, messages and field values. */
export const TEXT_LENGTH = 32_768;
export const STACK_FRAMES = 30;
/** Stacks that one navigation keeps from before it began, in which to look for the app's call to its router. */
export const CALLERS = 16;
export const FORM_FIELDS = 500;
/** The oldest are left out. Only Firefox lists more than 50. */
export const SNAPSHOT_ENTRIES = 1000;
/** Events that a document keeps while nobody inspects it. */
export const RING_EVENTS = 200;
/** Events that the instrumented build keeps raw while nobody reads its log, and the length of their states. */
export const DRAFTS = 5000;
export const DRAFTS_SIZE = 10_000_000;
/** What a document holds while the panel cannot be reached. */
export const QUEUE_BATCHES = 5000;
export const QUEUE_SIZE = 64_000_000;
/** Characters and events in one batch from a page. A gap stands for a larger one. */
export const MESSAGE_SIZE = 24_000_000;
export const BATCH_EVENTS = 10_000;
export const LOG_EVENTS = 250_000;
export const LOG_SIZE = 400_000_000;
/** Beyond this, the oldest that is gone is forgotten. Its rows stay. */
export const LOG_FRAMES = 500;
/** How long an intercepted navigation may be pending before it counts as stalled. */
export const STALL_MS = 10_000;
/** What one view reads and keeps. */
export const VIEW_NODES = 20_000;
export const VIEW_LINES = 600;
/** Of those, for menus, sidebars and footers. As many again may be live. */
export const VIEW_SIDE_LINES = 150;
export const VIEW_HEADINGS = 30;
export const VIEW_FIELDS = 100;
export const VIEW_PANES = 8;
/** Of each kind. */
export const VIEW_MARKS = 30;
export const LINE_LENGTH = 120;
/** Requests that are recorded after each input or navigation. */
export const REQUESTS = 40;
/** How long a page has to be idle to be settled, and to be given up on although a module may be on its way. */
export const REST_MS = 400;
export const LONG_REST_MS = 4000;
/** The links, buttons and fields of one page that an audit looks at. */
export const SURVEY_CONTROLS = 1000;
/** The pictures that are kept: their number, their characters in all, and the width of each. */
export const PICTURES = 300;
export const PICTURES_SIZE = 5_000_000;
export const PICTURE_WIDTH = 320;
/** How long a page that shows nothing, and has no request under way, may yet take to render. */
export const PENDING_MS = 10_000;
