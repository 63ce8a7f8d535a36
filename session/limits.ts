/** Every bound on what is recorded and kept. docs/limits.md explains each. */

/** About the length of the value as JSON; binary data counts by its bytes. */
export const VALUE_SIZE = 1_250_000;
export const VALUE_DEPTH = 128;
/** For URLs, stacks, messages and field values. */
export const TEXT_LENGTH = 32_768;
export const STACK_FRAMES = 30;
/** Stacks that one navigation keeps from before it began, in which to look for the app's call to its router. */
export const CALLERS = 16;
export const FORM_FIELDS = 500;
export const SNAPSHOT_ENTRIES = 1000;
/** Events that a document keeps while nobody inspects it. */
export const RING_EVENTS = 200;
/** What a document holds while the panel cannot be reached. */
export const QUEUE_BATCHES = 5000;
export const QUEUE_SIZE = 64_000_000;
/** Characters and events in one batch from a page. */
export const MESSAGE_SIZE = 24_000_000;
export const BATCH_EVENTS = 10_000;
export const LOG_EVENTS = 250_000;
export const LOG_SIZE = 400_000_000;
export const LOG_FRAMES = 500;
/** How long an intercepted navigation may be pending before it counts as stalled. */
export const STALL_MS = 10_000;
