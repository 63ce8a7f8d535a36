import type { Visit } from "../../views/visit.ts";

/** The stacks of the code that was told of a return to an entry, and so had the chance to put the page right. */
export const handlersOf = ({ arrival, listeners }: Visit): (string | undefined)[] => [
  arrival?.events.find((event) => event.type === "intercept")?.stack,
  ...listeners,
];
