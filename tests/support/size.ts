/** Picks the size of a soak or repeat: `npm test` runs it small, `npm run test:long` in full. Tag such tests @long. */
export const sized = (small, full) => (process.env.NAVSCOPE_LONG ? full : small);

/** The details of a test that only `npm run test:long` runs: a slow repeat of what another test shows. */
export const longOnly = (when = true) => (when ? { tag: "@long-only" } : {});
