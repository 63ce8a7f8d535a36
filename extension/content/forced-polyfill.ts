import { applyPolyfill } from "../../runtime/polyfill/index.ts";
import { POLYFILL_INSTALLED } from "./channel.ts";

applyPolyfill({ force: true });
dispatchEvent(new Event(POLYFILL_INSTALLED));
