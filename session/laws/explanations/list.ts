import type { Explanation } from "../comparison.ts";
import { changedElsewhere } from "./changed-elsewhere.ts";
import { grown } from "./grown.ts";
import { layout } from "./layout.ts";
import { loading } from "./loading.ts";
import { loggedInOrOut } from "./logged-in-or-out.ts";
import { newData } from "./new-data.ts";
import { redirected } from "./redirected.ts";
import { saved } from "./saved.ts";
import { scroll } from "./scroll.ts";
import { submitted } from "./submitted.ts";
import { transient } from "./transient.ts";
import { truncated } from "./truncated.ts";
import { varies } from "./varies.ts";

/** In the order in which they are asked. docs/diagnoses.md lists them. */
export const explanations: readonly Explanation[] = [
  varies,
  layout,
  scroll,
  loggedInOrOut,
  saved,
  redirected,
  loading,
  transient,
  submitted,
  changedElsewhere,
  grown,
  newData,
  truncated,
];
