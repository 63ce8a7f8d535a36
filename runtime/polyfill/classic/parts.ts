import { fillMissingParts } from "../partial/fill-missing-parts.ts";

// What the loader gets for a browser with part of the API.
fillMissingParts(window);
