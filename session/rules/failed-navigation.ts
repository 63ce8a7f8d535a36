import type { Navigation } from "../history.ts";
import type { Occurrence, Reported, Rule, Variant } from "./support/rule.ts";
import { brief, place } from "./support/wording.ts";

const failed = (effect: (to: string) => string): Variant => ({
  message: ({ url, otherUrl, names = [] }, page) =>
    `The navigation to ${page(url)} failed (${brief(names.join(": "))}), so ${effect(place(otherUrl))}.`,
});

export const failedNavigation: Rule = {
  id: "failed-navigation",
  summary: "A navigation ends in an error",
  severity: "error",
  fix: "Catch the error in the handler and show an error page, or load the data in a precommitHandler so that the URL changes only on success.",
  needsSameData: true,
  variants: {
    committed: failed(() => "the URL changes but its page is not shown"),
    stayed: failed(() => "the user stays where they were"),
    "sent-on": failed((to) => `the app sends the user to ${to}`),
    "sent-back": failed((to) => `the app sends the user back to ${to}`),
  },
  expects: ({ culprit }) => ({
    title: `the navigation to ${place(culprit.url)} does not fail`,
    kind: "no-failed-navigation",
  }),
  watch(report) {
    let lastCommitted: Navigation | undefined;
    /** The latest failure, while the app may yet answer it by going elsewhere. */
    let failure:
      | { culprit: Navigation; tell(variant: string, otherUrl?: string): Occurrence; reported: Reported }
      | undefined;

    function onCommit(next: Navigation): void {
      if (next.bookkeeping) return;
      lastCommitted = next;
      if (failure && next.parent === failure.culprit && next.to?.url !== next.from?.url) {
        const variant = next.to?.url === failure.culprit.from?.url ? "sent-back" : "sent-on";
        failure.reported.withdraw();
        report(failure.tell(variant, next.to?.url ?? undefined));
      }
      failure = undefined;
    }

    return ({ event, navigation, committed }) => {
      if (committed) onCommit(committed);
      if (event.type !== "navigateerror" || !navigation || event.defaultPrevented) return;
      const { name, message, stack } = event.error;
      if (name === "AbortError" || navigation.outcome === "cancelled") return;
      const tell = (variant: string, otherUrl?: string): Occurrence => ({
        variant,
        facts: {
          url: navigation.navigate?.destination.url ?? navigation.url,
          otherUrl,
          names: message ? [name, brief(message)] : [name],
        },
        culprit: navigation,
        // Where it was thrown, or else who intercepted: a thrown string or a failed fetch has no line of its own.
        stack:
          stack && /:\d+:\d+\)?$/m.test(stack)
            ? stack
            : navigation.events.find((other) => other.type === "intercept")?.stack,
        kind: name,
      });
      failure = {
        culprit: navigation,
        tell,
        reported: report(tell(lastCommitted === navigation ? "committed" : "stayed")),
      };
    };
  },
};
