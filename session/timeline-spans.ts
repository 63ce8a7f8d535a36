/** Times are since the epoch. */
export interface Span {
  label: string;
  start: number;
  end: number;
}

/** Runs in the page, also as source text. A browser with no custom tracks ignores the further arguments. */
export function markTimeline(spans: Span[]): void {
  const { console, performance } = globalThis as unknown as {
    console: { timeStamp(...parts: unknown[]): void };
    performance: { timeOrigin: number };
  };
  for (const { label, start, end } of spans)
    console.timeStamp(
      label,
      Math.max(0, start - performance.timeOrigin),
      end - performance.timeOrigin,
      "Navigations",
      "Navscope",
      "primary",
    );
}
