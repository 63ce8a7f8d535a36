import type { Rule } from "../rule.ts";
import { brief, place } from "../wording.ts";

export const failedNavigation: Rule = {
  id: "failed-navigation",
  severity: "error",
  fix: "Catch the error in the handler and show an error page, or load the data in a precommitHandler so that the URL changes only on success.",
  watch(report) {
    let lastCommitted: unknown;
    return ({ event, navigation, committed }) => {
      lastCommitted = committed ?? lastCommitted;
      if (event.type !== "navigateerror" || !navigation || event.defaultPrevented) return;
      const { name, message, stack } = event.error;
      if (name === "AbortError") return;
      const what = brief(message ? `${name}: ${message}` : name);
      const effect =
        lastCommitted === navigation ? "the URL changes but its page is not shown" : "the user stays where they were";
      report({
        message: `The navigation to ${place(navigation.navigate?.destination.url)} failed (${what}), so ${effect}.`,
        culprit: navigation,
        // Where it was thrown, or else who intercepted: a thrown string or a failed fetch has no line of its own.
        stack:
          stack && /:\d+:\d+\)?$/m.test(stack)
            ? stack
            : navigation.events.find((other) => other.type === "intercept")?.stack,
        kind: name,
      });
    };
  },
};
