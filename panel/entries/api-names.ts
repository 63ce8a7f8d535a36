import type { Frame } from "../../session/model/types.ts";

export const apiNames: Record<Frame["api"], string> = {
  native: "Native API",
  polyfill: "Polyfill",
  disabled: "API disabled",
  missing: "No Navigation API",
};
