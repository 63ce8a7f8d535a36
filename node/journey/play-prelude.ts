import { preludeOf, type Prelude } from "../../session/journey/prelude.ts";
import type { Tab } from "../tab/tab.ts";
import { loadJourney } from "./load-journey.ts";
import { playJourney, requirePass, type JourneySettings } from "./play-journey.ts";

/**
 * Plays a journey's file to set the scene, and leaves the tab where it ended. Rejects, with the journey's own line,
 * unless every step passes.
 */
export async function playPrelude(tab: Tab, path: string, settings: JourneySettings): Promise<Prelude> {
  const secrets = new Map(Object.entries(settings.values ?? {}));
  const ask: JourneySettings["ask"] = async (need, question) => {
    const answer = await settings.ask?.(need, question);
    if (need.kind === "value" && typeof answer === "string") secrets.set(need.name, answer);
    return answer;
  };
  requirePass(await playJourney(tab, await loadJourney(path), { ...settings, ask }));
  return preludeOf(await tab.file(true), secrets);
}
