/** Where an arrow, page, Home or End key moves to in a list, or undefined for any other key. */
export function moveByKey(key: string, index: number, count: number, page = 10): number | undefined {
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    Home: -count,
    End: count,
  };
  const step = steps[key];
  if (step === undefined || count === 0) return undefined;
  const from = index >= 0 ? index : step > 0 ? -1 : count;
  return Math.max(0, Math.min(count - 1, from + step));
}
