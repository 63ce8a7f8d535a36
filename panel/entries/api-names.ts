import type { Frame } from "../../session/history.ts";

const names: Record<Frame["api"], string> = {
  native: "Native API",
  polyfill: "Polyfill",
  disabled: "API disabled",
  missing: "No Navigation API",
};

export function apiName({ api, filled }: Frame): string {
  return filled?.length ? `${names[api]}, partly filled` : names[api];
}

/** What the polyfill has added to the frame's native API, if anything. */
export function describeFilled({ filled }: Frame): string | undefined {
  if (!filled?.length) return undefined;
  const added = `The polyfill adds what this browser's API lacks: ${filled.join(", ")}.`;
  if (!filled.includes("precommitHandler")) return added;
  return `${added} A navigation with a precommit handler may show twice: cancelled, then made again.`;
}
