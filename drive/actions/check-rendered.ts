import { FAILURES } from "../../session/rules/support/wording.ts";
import type { Model } from "../../session/model/model.ts";
import { pathOf } from "../../session/urls.ts";
import { findFailure } from "../../session/views/failure.ts";
import { findStaleness } from "../../session/views/stale.ts";
import type { Visit } from "../../session/views/visit.ts";
import type { CommandResult, Connection } from "../../session/actions/commands.ts";
import { after, wait } from "../wait.ts";

/** When to give up on a page that stays busy, and when on hearing from one that should settle. */
const PATIENCE_MS = { busy: 20_000, silent: 6000 };

/** What is wrong with the page, as far as what its entry showed before tells. */
function complaintAbout(visit: Visit | undefined): string | undefined {
  const worked = visit?.earlier?.left;
  if (!visit || !worked || visit.used) return undefined;
  const { wrong, missing, mark } = findStaleness(visit) ?? {};
  if (wrong !== undefined) return `still shows “${wrong}”`;
  if (mark) return `still shows “${mark.name}”`;
  if (missing !== undefined) return `is without “${missing}”`;
  const failure = findFailure(visit, worked);
  return failure && `shows ${FAILURES[failure.kind](failure)}`;
}

/** For an action that has ended on the right URL: waits until the page is that URL's too, or says that it is not. */
export async function checkRendered(
  connection: Connection,
  model: Model,
  frame: string,
): Promise<CommandResult | undefined> {
  const current = (): Visit | undefined => model.shown.visitsOf(frame)?.current;
  const [isOverBusy, isOverSilent] = [after(PATIENCE_MS.busy), after(PATIENCE_MS.silent)];
  await wait({
    name: "rendered page",
    until: {
      "there is nothing to compare": () => !current()?.earlier || current()?.used || current()?.loadError,
      "timed out": () => (current()?.view?.busy ? isOverBusy() : isOverSilent()),
      "it can be judged"() {
        const { view, restedFor = 0 } = current() ?? {};
        return view && !view.busy && (restedFor > 0 || complaintAbout(current()) === undefined);
      },
    },
    meanwhile: () =>
      new Promise<void>((resolve) => {
        const wake = (): void => (clearTimeout(timer), unsubscribe(), resolve());
        const timer = setTimeout(wake, 250);
        const unsubscribe = connection.subscribe(wake);
      }),
  });
  const complaint = complaintAbout(current());
  const message = `The app did not render it: the URL is ${pathOf(current()?.url)}, but the page ${complaint}.`;
  return complaint === undefined ? undefined : { ok: false, message };
}
