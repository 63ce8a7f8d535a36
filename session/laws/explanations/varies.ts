import { linesOnlyIn } from "../../views/compare.ts";
import { factOf } from "../../views/facts.ts";
import type { Explanation } from "../comparison.ts";

const withoutNumbers = (title: string | number): string =>
  String(title)
    .replace(/[([]\d+\+?[)\]]|[\d•●*]+/g, "")
    .trim();

export const varies: Explanation = {
  id: "varies",
  because:
    "it also differs between two loads of one URL, the page changes it by itself, or it is a count or a time in the title",
  explains({ law, earlier, expected, actual, visit: { varying, doc } }) {
    // A page that a script rendered, and a load of its URL, are not two loads.
    const apartFrom = law === "address" && earlier.by === "script" ? doc : undefined;
    // A carousel's first slide is known to be live only once the next one has taken its place.
    const hasTurned =
      linesOnlyIn(expected, actual).length <= actual.live.length - expected.live.length &&
      linesOnlyIn(actual, expected).length === 0;
    return (difference) => {
      if (difference.facet === "title")
        return withoutNumbers(difference.expected) === withoutNumbers(difference.actual);
      if (difference.facet === "text" && hasTurned) return true;
      return varying.has(difference.facet === "mark" ? factOf(difference.mark) : difference.name, apartFrom);
    };
  },
};
