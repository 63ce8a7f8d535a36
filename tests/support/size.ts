/** Picks the size of a soak or repeat: `npm test` runs it small, `npm run test:long` in full. Tag such tests @long. */
export const sized = (small, full) => (process.env.NAVSCOPE_LONG ? full : small);
