export const USER = "ann";
export const PASSWORD = "only-for-Benchmarks-7";

export const upTo = (last: number): number[] => Array.from({ length: last }, (_, index) => index + 1);

/** Markdown that is many screens long, with a heading on each. */
export const longText = (subject: string): string =>
  upTo(25)
    .map(
      (part) => `## Chapter ${part} of ${subject}\n\n${`This line fills chapter ${part} of ${subject}. `.repeat(10)}\n`,
    )
    .join("\n");
