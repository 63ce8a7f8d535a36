import { applyPolyfill } from "../../runtime/polyfill/index.ts";
import { POLYFILL_INSTALLED } from "./channel.ts";

applyPolyfill();
dispatchEvent(new Event(POLYFILL_INSTALLED));
