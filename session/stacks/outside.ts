/** A stack with no URL in it comes from the console or a test, not from the app. */
export const mayBeApps = (stack: string | undefined): boolean => stack?.includes("://") ?? true;

/** The line of a raw stack at which its task began. */
export const outermostFrame = (stack = ""): string | undefined =>
  stack.split("\n").findLast((line) => /:\d+:\d+\)?$/.test(line));

/** The console and test drivers run code that has no URL, and it is then the outermost frame with a position. */
export const cameFromOutside = (stack: string | undefined): boolean => outermostFrame(stack)?.includes("://") === false;
