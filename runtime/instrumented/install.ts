// oxlint-disable-next-line typescript/triple-slash-reference -- An ambient module cannot be imported.
/// <reference path="./drawer-module.d.ts" />
import type { Navscope } from "./global.ts";
import { instrument } from "./instrument.ts";

export type { Navscope };

declare global {
  var navscope: Navscope;
}

if (typeof window !== "undefined") instrument(async () => (await import("#drawer")).createDrawer);
