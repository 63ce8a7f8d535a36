import { applyPolyfill } from "../../runtime/polyfill/index.ts";
import { announcePolyfill } from "./announce-polyfill.ts";

announcePolyfill(() => applyPolyfill({ force: true }));
