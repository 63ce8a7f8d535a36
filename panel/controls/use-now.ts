import { useEffect, useState } from "preact/hooks";

/** The time, which draws the component again ten times a second while `ticking`. */
export function useNow(ticking: boolean): number {
  const [, setTick] = useState(0);
  useEffect(() => {
    const timer = ticking ? setInterval(() => setTick((tick) => tick + 1), 100) : undefined;
    return () => clearInterval(timer);
  }, [ticking]);
  return Date.now();
}
