import { traverse, type AuditStep } from "../../../drive/step.ts";
import { banOn } from "../../safety/harm.ts";
import type { SafetyRules } from "../../safety/safety-rules.ts";
import type { Walk } from "../../walk/walk.ts";
import { clickOn } from "./fill-form.ts";

/** It is only sent as the Referer header, and nothing is requested from it. */
const SEARCH_ENGINE = "https://www.google.com/";

const CLICK_ON_HEADING: AuditStep = {
  action: { kind: "click", element: { selector: "h1:not(a *, :has(a))", tag: "h1" } },
};

/** Opens a page as a search result does, and goes Back over whatever entries that has made. */
export async function arriveFromSearch(walk: Walk, url: string, safety: SafetyRules): Promise<void> {
  await walk.take({ action: { kind: "fresh-tab", url, referrer: SEARCH_ENGINE } });
  const isHidden = (): boolean => Boolean(walk.entryAt(-1)?.sameDocument);
  // A script that knows how Chrome skips entries waits for a click.
  const { controls } = await walk.survey(safety.exclude);
  // A consent dialog mostly has the button that accepts last.
  const consent = controls.findLast(
    (one) => one.floats && one.kind === "button" && one.sends === undefined && !banOn(one, safety),
  );
  const click = consent ? clickOn(consent) : CLICK_ON_HEADING;
  if (!isHidden() && (await walk.aim(click)).ok) await walk.take(click);
  if (isHidden()) await walk.take(traverse(-1));
}
