import { watchViews } from "../../runtime/recorder/views/watch-views.ts";
import { HANDSHAKE, VIEWS_OFFERED } from "./channel.ts";

const offer = (): void => void dispatchEvent(new CustomEvent(VIEWS_OFFERED, { detail: watchViews }));

// The page script may have run already, or may run next.
addEventListener(HANDSHAKE, offer, { once: true });
offer();
