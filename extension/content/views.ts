import { watchViews } from "../../runtime/recorder/views/watch-views.ts";
import { VIEWS_OFFERED, VIEWS_WANTED } from "./channel.ts";

const offer = (): void => void dispatchEvent(new CustomEvent(VIEWS_OFFERED, { detail: watchViews }));

// The page script may have run already, or may run next.
addEventListener(VIEWS_WANTED, offer, { once: true });
offer();
