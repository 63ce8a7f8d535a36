import { factOf } from "../../views/facts.ts";
import type { Explanation } from "../comparison.ts";

const withoutNumbers = (title: string | number): string =>
  String(title)
    .replace(/[([]\d+\+?[)\]]|[\d•●*]+/g, "")
    .trim();

export const varies: Explanation = {
  id: "varies",
  because: "it also differs between two loads of one URL, or is a count or a time in the title",
  explains({ law, earlier, visit: { varying, doc } }) {
    // A page that a script rendered, and a load of its URL, are not two loads.
    const apartFrom = law === "address" && earlier.by === "script" ? doc : undefined;
    return (difference) =>
      difference.facet === "title"
        ? withoutNumbers(difference.expected) === withoutNumbers(difference.actual)
        : varying.has(difference.facet === "mark" ? factOf(difference.mark) : difference.name, apartFrom);
  },
};
