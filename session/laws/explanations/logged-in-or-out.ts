import { wasSignedOutSince } from "../../views/visit.ts";
import type { Explanation } from "../comparison.ts";

export const loggedInOrOut: Explanation = {
  id: "logged-in-or-out",
  because: "the user has logged in or out since",
  explains: ({ visit, earlier, expected, actual }) =>
    Boolean(expected.login ?? actual.login) || wasSignedOutSince(visit, earlier),
};
