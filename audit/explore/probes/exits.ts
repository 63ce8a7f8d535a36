import { pageKind } from "../../../session/routes.ts";
import type { SafetyRules } from "../../safety/safety-rules.ts";
import { banOn } from "../../safety/harm.ts";
import type { Host } from "../../walk/host.ts";
import type { AuditStep } from "../../../drive/step.ts";
import type { FramedControl, PageSurvey } from "../../walk/walk.ts";
import { nameKeyOf } from "../site/identify.ts";

/** By `nameKeyOf`, the URLs that controls other than links have been seen to lead to, with one entry. */
export type Exits = ReadonlyMap<string, string>;

/** What a task is told as it begins. */
export interface Known {
  lacks: NonNullable<Host["lacks"]>;
  safety: SafetyRules;
  exits: Exits;
  /** The way to its place from the page before, if the app stays running on that. */
  approach: AuditStep[];
}

function waysIn({ controls }: PageSurvey, { safety, exits }: Known): { control: FramedControl; url: string }[] {
  return controls.flatMap((control) => {
    const url = control.kind === "link" ? control.leadsTo : control.kind === "button" && exits.get(nameKeyOf(control));
    return url && !control.frame && control.sends === undefined && !banOn(control, safety) ? { control, url } : [];
  });
}

/** A control to go on by: one that is in sight and leads to another page, if there is such. */
export function findExit(survey: PageSurvey, from: string, known: Known, byMenu: boolean): FramedControl | undefined {
  const isOtherPage = (url: string): boolean => pageKind(url) !== pageKind(from);
  const rank = ({ control: { menu, inView }, url }: { control: FramedControl; url: string }): number =>
    (inView ? 0 : 4) + (menu === byMenu ? 0 : 2) + (isOtherPage(url) ? 0 : 1);
  const leaves = ({ control, url }: { control: FramedControl; url: string }): boolean =>
    isOtherPage(url) || (control.kind === "link" && url.split("#")[0] !== from.split("#")[0]);
  return waysIn(survey, known)
    .filter(leaves)
    .sort((a, b) => rank(a) - rank(b))[0]?.control;
}

export const findWayTo = (survey: PageSurvey, url: string, known: Known): FramedControl | undefined =>
  waysIn(survey, known).find((way) => way.url === url)?.control;
