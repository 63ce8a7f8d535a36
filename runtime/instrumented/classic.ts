import { instrument } from "./instrument.ts";
import { loadBeside } from "./open-drawer.ts";

instrument(loadBeside(document.currentScript));
