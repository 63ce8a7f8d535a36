import { isOwn } from "./support/presence.ts";
import type { Reported, Rule, Variant } from "./support/rule.ts";
import { place } from "./support/wording.ts";

/** Safari's name for a state that is too large, and Firefox's. */
const TOO_LARGE = /^(QuotaExceededError|NS_ERROR_ILLEGAL_VALUE)$/;

const refused = (why: string, fix?: string): Variant => ({
  message: ({ otherUrl, names: [call] = [] }) =>
    `The state given to ${call}()${otherUrl ? ` for ${place(otherUrl)}` : ""} ${why}, so the entry is not written, and Back and reload lose the user's place.`,
  fix,
});

export const unstorableState: Rule = {
  id: "unstorable-state",
  summary: "A history call fails because its state cannot be stored",
  severity: "error",
  fix: "Store plain data only: no functions, DOM nodes, symbols or reactive proxies. An id is often enough.",
  variants: {
    "not-cloneable": refused("cannot be cloned"),
    "too-large": refused("is too large", "Keep large data in IndexedDB or memory, and only its id in the entry."),
  },
  expects: () => ({ title: "the browser can store each state that the page writes", kind: "no-failed-write" }),
  watch(report) {
    /** By the key of the entry that was current. What Back to it loses is this bug's doing. */
    const failed = new Map<string | undefined, Reported>();
    return ({ event, navigation, committed, visit }) => {
      if (committed?.type === "traverse" && committed.to) failed.get(committed.to.key)?.add(committed);
      if (event.type !== "callerror" || !event.error || !navigation || isOwn(navigation)) return;
      const large = TOO_LARGE.test(event.error.name);
      if (!large && event.error.name !== "DataCloneError") return;
      const variant = large ? "too-large" : "not-cloneable";
      const { parent, url } = navigation;
      // A router may try the same write again.
      const retried =
        parent?.error?.name === event.error.name && parent.cause.call === event.call && parent.url === url;
      const reported = report({
        variant,
        facts: { url: event.url ?? url, otherUrl: event.url, names: [event.call] },
        culprit: navigation,
        caller: retried ? parent : navigation,
        kind: variant,
      });
      failed.set(visit?.key, reported);
    };
  },
};
