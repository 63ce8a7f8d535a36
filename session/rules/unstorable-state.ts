import { isOwn } from "./support/presence.ts";
import type { Rule } from "./support/rule.ts";
import { place } from "./support/wording.ts";

/** Safari's name for a state that is too large, and Firefox's. */
const TOO_LARGE = /^(QuotaExceededError|NS_ERROR_ILLEGAL_VALUE)$/;

export const unstorableState: Rule = {
  id: "unstorable-state",
  summary: "A history call fails because its state cannot be stored",
  severity: "error",
  fix: "Store plain data only: no functions, DOM nodes, symbols or reactive proxies. An id is often enough.",
  expects: () => ({ title: "the browser can store each state that the page writes", kind: "no-failed-write" }),
  watch:
    (report) =>
    ({ event, navigation }) => {
      if (event.type !== "callerror" || !event.error || !navigation || isOwn(navigation)) return;
      const large = TOO_LARGE.test(event.error.name);
      if (!large && event.error.name !== "DataCloneError") return;
      const why = large ? "is too large" : "cannot be cloned";
      const where = event.url ? ` for ${place(event.url)}` : "";
      const { parent, url } = navigation;
      // A router may try the same write again.
      const retried =
        parent?.error?.name === event.error.name && parent.cause.call === event.call && parent.url === url;
      report({
        message: () =>
          `The state given to ${event.call}()${where} ${why}, so the entry is not written, and Back and reload lose the user's place.`,
        culprit: navigation,
        caller: retried ? parent : navigation,
        kind: why,
        fix: large ? "Keep large data in IndexedDB or memory, and only its id in the entry." : undefined,
      });
    },
};
