import type { Reached } from "./probe.ts";
import type { FollowUp } from "./returns.ts";

/** The same for acts that the app answers in one way. One that it answers in a new way runs other code. */
export const effectOf = ({ entries, loaded, written, change }: Reached): string =>
  [Math.min(entries, 3), loaded && "loaded", written && "written", change].filter((part) => part !== false).join(" ");

/** What else is worth doing after these acts. `moved`: they led to another route. */
export function followUpsOf(reached: Reached, moved: boolean, canHold: boolean): FollowUp[] {
  const { entries, loaded, cached, written, fetches, change, hasNothingBehind } = reached;
  const pushes = entries > 0 && !loaded;
  const wanted: Record<Exclude<FollowUp, "pair">, boolean> = {
    interrupt: pushes && fetches && canHold,
    jump: entries > 1,
    uncached: loaded && cached,
    onward: pushes && change !== "none",
    afresh: written,
    "by-menu": !moved && !loaded && change === "content",
    "entry-behind": hasNothingBehind && entries === 0 && !loaded && change !== "popup",
  };
  return (Object.keys(wanted) as (keyof typeof wanted)[]).filter((kind) => wanted[kind]);
}
