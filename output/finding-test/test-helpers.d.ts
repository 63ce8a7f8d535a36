/** The build writes this from `node/playwright/test-helpers.ts`. */
declare module "#test-helpers" {
  /** By name, the source of each function, with its comment. */
  export const helperSources: Record<string, string>;
}
