import type { Finding } from "./findings/index.ts";
import type { SessionEvent } from "./events/schema.ts";
import type { SessionFile } from "./file-format.ts";
import { readSession as readWithModel } from "./file/read.ts";
import type { Feed, FeedOptions } from "./feeds/feed.ts";
import {
  projectEvents,
  projectFindings,
  projectFrames,
  projectNavigations,
  projectOutcomes,
} from "./feeds/projections.ts";
import type { SessionFrame, SessionNavigation, SettledNavigation } from "./feeds/projections.ts";
import { feedOf } from "./feeds/feed-of.ts";
import type { Source } from "./feeds/reader.ts";

export type { Finding, Severity } from "./findings/index.ts";
export type { EventOf, SessionEvent } from "./events/schema.ts";
export { SessionFileError, type SessionFile } from "./file-format.ts";
export { parseSession } from "./file/read.ts";
export type { Feed, FeedOptions } from "./feeds/feed.ts";
export { NavigationError } from "./feeds/projections.ts";
export type { SessionFrame, SessionNavigation, SettledNavigation } from "./feeds/projections.ts";
export type { LiveSource, Source } from "./feeds/reader.ts";
export { decodeValue } from "./values/decode.ts";
export type { Value } from "./values/value.ts";

export interface NavigationFeed extends Feed<SessionNavigation> {
  /**
   * Each navigation's outcome, in the shape of `Promise.allSettled`. Awaited, it waits for those that have begun.
   * Iterated, it gives each as it ends.
   */
  settled(): Feed<SettledNavigation>;
}

/** Reads a session file however it was saved, gzipped or as UTF-16 too. Rejects with a `SessionFileError`. */
export const readSession = async (content: Blob | Uint8Array | string): Promise<SessionFile> =>
  (await readWithModel(content)).file;

/** The events of all frames, in order. */
export const events = (source: Source, options: FeedOptions = {}): Feed<SessionEvent> =>
  feedOf(source, projectEvents, options);

/** The navigations of all frames, each as it begins. */
export const navigations = (source: Source, options: FeedOptions = {}): NavigationFeed => ({
  ...feedOf<SessionNavigation>(source, projectNavigations, options),
  settled: () => feedOf(source, projectOutcomes, options),
});

/** The frames, each as it first appears. */
export const frames = (source: Source, options: FeedOptions = {}): Feed<SessionFrame> =>
  feedOf(source, projectFrames, options);

/** The bugs that the session shows so far, worst first. */
export const findings = async (source: Source): Promise<Finding[]> => feedOf(source, projectFindings, {});
