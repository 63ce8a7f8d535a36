import { applyPolyfill } from "../../runtime/polyfill/index.ts";
import { announcePolyfill } from "./announce-polyfill.ts";

if (!(window.navigation as Partial<Navigation> | undefined)?.traverseTo) announcePolyfill(applyPolyfill);
