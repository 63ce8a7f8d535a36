export type { HistoryEntry, UrlPattern } from "./entries.ts";
export type { FindingFilter } from "./finding-filter.ts";
export type { AuditOptions, AuditResult } from "./audit-from-here.ts";
export { test, type NavscopeFixtures, type NavscopeOptions } from "./fixtures.ts";
export { expect, type NavigationPattern } from "./matchers.ts";
export { attach, type AttachOptions, type Navscope } from "./navscope.ts";
export type { ReplayOptions, ReplayResult } from "./replay-file.ts";
export type { JourneySource, RunOptions, RunResult } from "./run-journey.ts";
