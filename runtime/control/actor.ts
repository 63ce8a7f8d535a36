import type { Rendering } from "../../session/routers/router.ts";

/** An entry that Navscope wrote itself, and told the app of with a `popstate`. */
export interface Announcement {
  pushed: boolean;
  /** The state has a number that the state before it had too. */
  sameNumber: boolean;
  rendering: Rendering | undefined;
}

/** What an action needs from whoever asked for it. */
export interface Actor {
  navigation: Navigation;
  /** Runs a call that navigates, so that the recorder can mark it. */
  act<Result>(work: () => Result): Result;
  /** For the navigate event. */
  info?: unknown;
  onAnnounce?(announcement: Announcement): void;
  /** Resolves when `holds`, or when the page has long shown no sign of work. */
  until?(holds: () => boolean): Promise<void>;
}

/** An action that could not be done, with a message for the user. */
export class Refusal extends Error {}

/** A refusal that trying again will not change. */
export class Impossible extends Refusal {}

/** An action under way. `finished` gives a note for the user, if there is one. Neither settles if the page unloads. */
export interface Progress {
  committed: Promise<unknown>;
  finished: Promise<string | void>;
}

/** For an action whose commit and finish are one. */
export const asProgress = (work: Promise<string | void>): Progress => ({ committed: work, finished: work });

export function follow({ committed, finished }: NavigationResult): Progress {
  return { committed: Promise.resolve(committed), finished: Promise.resolve(finished).then(() => {}) };
}

/** An action that begins once something else is done. */
export function thereafter(first: Promise<unknown>, work: () => Progress): Progress {
  const progress = first.then(work);
  return {
    committed: progress.then(({ committed }) => committed),
    finished: progress.then(({ finished }) => finished),
  };
}
