import type { Navscope } from "./global.ts";
import { instrument } from "./instrument.ts";

export type { Navscope };

declare global {
  var navscope: Navscope;
}

if (typeof window !== "undefined") instrument();
