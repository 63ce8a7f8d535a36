import type { Navigation } from "../history.ts";
import type { Occurrence, Reported, Rule } from "./support/rule.ts";
import { brief, place } from "./support/wording.ts";

export const failedNavigation: Rule = {
  id: "failed-navigation",
  summary: "A navigation ends in an error",
  severity: "error",
  fix: "Catch the error in the handler and show an error page, or load the data in a precommitHandler so that the URL changes only on success.",
  expects: ({ culprit }) => ({
    title: `the navigation to ${place(culprit.url)} does not fail`,
    kind: "no-failed-navigation",
  }),
  watch(report) {
    let lastCommitted: Navigation | undefined;
    /** The latest failure, while the app may yet answer it by going elsewhere. */
    let failure: { culprit: Navigation; tell(effect: string): Occurrence; reported: Reported } | undefined;

    function onCommit(next: Navigation): void {
      if (next.bookkeeping) return;
      lastCommitted = next;
      if (failure && next.parent === failure.culprit && next.to?.url !== next.from?.url) {
        const back = next.to?.url === failure.culprit.from?.url ? "back " : "";
        failure.reported.withdraw();
        report(failure.tell(`the app sends the user ${back}to ${place(next.to?.url)}`));
      }
      failure = undefined;
    }

    return ({ event, navigation, committed }) => {
      if (committed) onCommit(committed);
      if (event.type !== "navigateerror" || !navigation || event.defaultPrevented) return;
      const { name, message, stack } = event.error;
      if (name === "AbortError" || navigation.outcome === "cancelled") return;
      const what = brief(message ? `${name}: ${message}` : name);
      const tell = (effect: string): Occurrence => ({
        message: (page) =>
          `The navigation to ${page(navigation.navigate?.destination.url)} failed (${what}), so ${effect}.`,
        culprit: navigation,
        // Where it was thrown, or else who intercepted: a thrown string or a failed fetch has no line of its own.
        stack:
          stack && /:\d+:\d+\)?$/m.test(stack)
            ? stack
            : navigation.events.find((other) => other.type === "intercept")?.stack,
        kind: name,
      });
      const effect =
        lastCommitted === navigation ? "the URL changes but its page is not shown" : "the user stays where they were";
      failure = { culprit: navigation, tell, reported: report(tell(effect)) };
    };
  },
};
