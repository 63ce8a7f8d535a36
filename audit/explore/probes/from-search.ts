import { traverse } from "../../../drive/step.ts";
import { banOn } from "../../safety/harm.ts";
import type { SafetyRules } from "../../safety/safety-rules.ts";
import type { Walk } from "../../walk/walk.ts";
import { clickOn } from "./fill-form.ts";

/** It is only sent as the Referer header, and nothing is requested from it. */
const SEARCH_ENGINE = "https://www.google.com/";

/** Opens a page as a search result does, and goes Back over whatever entries that has made. */
export async function arriveFromSearch(walk: Walk, url: string, safety: SafetyRules): Promise<void> {
  await walk.take({ action: { kind: "fresh-tab", url, referrer: SEARCH_ENGINE } });
  const isHidden = (): boolean => Boolean(walk.entryAt(-1)?.sameDocument);
  // A script that knows how Chrome skips entries waits for a click.
  const { controls } = await walk.survey(safety.exclude);
  const harmless = controls.filter(
    (one) => one.kind !== "link" && one.sends === undefined && !one.guessed && !banOn(one, safety),
  );
  const control = harmless.find(({ floats }) => floats) ?? harmless[0];
  if (!isHidden() && control && (await walk.aim(clickOn(control))).ok) await walk.take(clickOn(control));
  if (isHidden()) await walk.take(traverse(-1));
}
