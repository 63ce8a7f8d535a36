import { DRAWER_LOADED } from "../runtime/instrumented/open-drawer.ts";
import { createDrawer } from "./drawer.ts";

document.currentScript?.dispatchEvent(new CustomEvent(DRAWER_LOADED, { detail: createDrawer }));
