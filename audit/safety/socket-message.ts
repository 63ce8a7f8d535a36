import { soundsHarmful } from "./harm.ts";
import type { OutgoingRequest } from "./request.ts";

/** What Phoenix, Action Cable, graphql-ws, DDP, Pusher, STOMP and Vite call the messages that only keep data coming. */
const UPKEEP = /^(\w+:)?(ping|pong|heartbeat|keep-?alive|(un)?sub(scribe)?|phx_(join|leave)|connection_init)$/i;

/** Whether a WebSocket message is a heartbeat, a subscription or a GraphQL query. */
export function isUpkeep({ signature, operation, isBackground }: OutgoingRequest): boolean {
  if (operation) return operation === "query";
  const fields = Object.entries(signature?.fields ?? {});
  // Further in lies the app's own event, and its "subscribe" may be for a newsletter.
  if (fields.some(([path, text]) => !path.includes(".") && UPKEEP.test(text))) return true;
  // Other protocols' heartbeats come from a clock or answer the server's, and have no argument.
  const [[, only] = ["", ""], second] = fields;
  return Boolean(signature && isBackground) && !second && !/\w\W+\w/.test(only) && !soundsHarmful(only);
}
