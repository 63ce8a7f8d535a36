import { STALL_MS } from "../limits.ts";
import type { Rule } from "./support/rule.ts";
import { place } from "./support/wording.ts";

export const stalledNavigation: Rule = {
  id: "stalled-navigation",
  summary: "An intercepted navigation never ends",
  severity: "warning",
  fix: "Make sure that the handler's promise settles on every path. Give its requests a timeout, and pass them event.signal.",
  variants: {
    pending: {
      message: ({ url }, page) =>
        `The navigation to ${page(url)} had not finished after ${STALL_MS / 1000} s, so the user is left with a loading indicator, and focus and scroll are not reset.`,
    },
  },
  expects: ({ culprit }) => ({
    title: `the navigation to ${place(culprit.url)} comes to an end`,
    kind: "nothing-pending",
  }),
  watch:
    (report) =>
    ({ event, navigation }) => {
      const navigate = navigation?.navigate;
      if (event.type !== "stall" || !navigation || !navigate || navigate.downloadRequest !== undefined) return;
      const { url } = navigate.destination;
      report({
        variant: "pending",
        facts: { url },
        culprit: navigation,
        stack: navigation.events.find((other) => other.type === "intercept")?.stack,
      });
    },
};
