import { UNRECORDED, type Unrecorded } from "../runtime/instrumented/unrecorded.ts";

const own = Reflect.get(Object(globalThis.navscope) as object, UNRECORDED) as Unrecorded | undefined;

/** The drawer's build puts these in place of the globals, so that its timers and requests are not taken for the page's. */
export const { setTimeout, clearTimeout, fetch, URL }: Unrecorded = own ?? globalThis;
