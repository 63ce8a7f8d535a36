import { pageKind } from "../../../session/routes.ts";
import { pathOf } from "../../../session/urls.ts";
import type { SafetyRules } from "../../safety/safety-rules.ts";
import type { PageSurvey } from "../../walk/walk.ts";
import { SCROLL_BY, type Probe } from "../probes/probe.ts";
import { planVisits } from "../probes/settings.ts";
import type { PageState } from "../site/page-state.ts";
import type { Draft } from "./task.ts";

interface Choices {
  /** To type into a search. */
  word: string;
  safety: SafetyRules;
  /** The page is also opened as from a search engine. */
  fromSearch: boolean;
}

/** As a task's name has it. */
export const pageName = ({ url }: PageState): string => pathOf(url).slice(0, 60);

/** One Back tests all that was set, since the Return law compares the whole page. */
function visits(place: PageState, survey: PageSurvey, { word, safety, fromSearch }: Choices): Draft[] {
  const page = pageName(place);
  const visit = (probe: Probe, sort: string, name: string): Draft => {
    // A tab may be a route of its own, and has the same tabs.
    const key = `${sort} ${sort === "set tab" ? pageKind(place.url) : place.route.name}`;
    return { place, probe, key, name, sort, nameKey: sort, family: key };
  };
  const drafts = planVisits(survey, safety).map((settings) =>
    visit({ kind: "set", settings, word }, `set ${settings.join()}`, `the ${settings.join(", ")} on ${page}`),
  );
  if (fromSearch)
    drafts.push(visit({ kind: "from-search", url: place.url }, "from-search", `arriving from a search at ${page}`));
  return drafts;
}

/** What is tried on a page as a whole, beside each of its controls. */
export function pageTasks(place: PageState, survey: PageSurvey, choices: Choices): Draft[] {
  const drafts = place.by === "within" ? [] : visits(place, survey, choices);
  const { scroller } = survey;
  if (!scroller || scroller.room < SCROLL_BY / 8) return drafts;
  const [key, name] = [`scroll ${place.route.name}`, `scrolling on ${pageName(place)}`];
  return [
    ...drafts,
    { place, probe: { kind: "scroll", scroller }, key, name, sort: "scroll", nameKey: key, family: key },
  ];
}
