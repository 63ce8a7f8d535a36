import type { JSX } from "preact";
import type { EventOf } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { describeCause, describeFrame, formatDuration } from "../../session/model/describe.ts";
import { spanOf } from "../../session/model/navigations.ts";
import type { Navigation } from "../../session/history.ts";
import { plural } from "../../session/plain-text.ts";
import { siteOfNavigation, type CallSite } from "../../session/stacks/call-site.ts";
import { pathOf } from "../../session/urls.ts";
import { hasContent } from "../../session/values/value.ts";
import { formatClock } from "../controls/format-clock.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { Marker } from "../findings/FindingMarker.tsx";
import { useFindings } from "../findings/findings.ts";
import { Outcome } from "../log/Outcome.tsx";
import { StackView } from "../stacks/StackView.tsx";
import { StateSection } from "../state/StateSection.tsx";
import { copy, rollBackTo } from "../store/actions.ts";
import { useStore } from "../store/store.ts";
import { Picture } from "../views/Picture.tsx";
import { DetailsPane } from "./DetailsPane.tsx";
import { Facts } from "./Facts.tsx";
import { Requests } from "./Requests.tsx";

const omissions = {
  secret: "(a password or card field: never recorded)",
  file: "(a file: not recorded)",
  unread: "(not recorded: the panel was closed)",
};
const actors: Record<string, string> = {
  intercept: "Intercepted by",
  cancel: "Cancelled by",
  redirect: "Redirected by",
};

const explanations: Partial<Record<Navigation["outcome"], string>> = {
  dropped: "The browser ignored the call, as it does when a page writes to history too often.",
  rejected: "The browser refused the call before any navigate event.",
  aborted: "Another navigation, or a stop, ended it.",
};

function toJson({ type, url, outcome, error, start, commit, end, frame, from, to, cause, events }: Navigation): string {
  const { input: _input, ...plainCause } = cause;
  return JSON.stringify(
    { type, url, outcome, error, start, commit, end, frame, cause: plainCause, from, to, events },
    null,
    2,
  );
}

function describeResponse({ status, redirects }: EventOf<"document">, posted: boolean): string {
  const parts = [posted ? "POST" : "GET", redirects && plural(redirects, "redirect"), status && `status ${status}`];
  return parts.filter(Boolean).join(", ");
}

function stacksOf(
  { cause, events, error, outcome }: Navigation,
  site: CallSite | undefined,
): [title: string, stack: string | undefined][] {
  const handlers = events.flatMap((event): [string, string | undefined][] =>
    actors[event.type] && "stack" in event ? [[actors[event.type] ?? "", event.stack]] : [],
  );
  return [
    ["Error thrown at", outcome === "error" ? error?.stack : undefined],
    ["Router called at", site?.stack === cause.stack ? undefined : site?.stack],
    ["Call stack", cause.stack],
    ...handlers.slice(0, 10),
  ];
}

export function NavigationDetails({ navigation }: { navigation: Navigation }): JSX.Element {
  const store = useStore();
  const { type, url, from, to, cause, navigate, error, outcome, commit, parent, frame, pruned, view } = navigation;
  const { start, end } = spanOf(navigation);
  const load = navigation.events.find((event) => event.type === "document");
  const frames = store.model.frames;
  const findings = useFindings().of(navigation.id);
  const timing = [
    formatClock(start),
    commit !== undefined && `committed after ${formatDuration(commit - start)}`,
    end !== undefined && `took ${formatDuration(end - start)}`,
  ];
  const flags =
    navigate &&
    (["userInitiated", "canIntercept", "cancelable", "hashChange"] as const).filter((name) => navigate[name]);

  const states = (
    [
      ["history.state", to?.historyState, from?.historyState],
      ["getState()", to?.state ?? navigate?.destination.state, from?.state],
    ] as const
  ).filter(([, value, before]) => hasContent(value) || (to && hasContent(before)));

  const actions = (
    <>
      {store.live && (
        <IconButton
          icon="undo"
          label="Roll back to here"
          text="Roll back to here"
          title="Undo every later navigation, newest first"
          disabled={store.recording.paused.value}
          onClick={() => rollBackTo(store, navigation)}
        />
      )}
      <IconButton icon="copy" label="Copy URL" text="Copy URL" onClick={() => copy(store, "the URL", url)} />
      <IconButton
        icon="copy"
        label="Copy as JSON"
        text="Copy as JSON"
        onClick={() => copy(store, "the navigation", toJson(navigation))}
      />
    </>
  );

  return (
    <DetailsPane title={`${type} ${pathOf(url)}`} actions={actions}>
      <Facts
        facts={[
          ...findings.map((finding): [string, JSX.Element] => [
            "Finding",
            <>
              <Marker findings={[finding]} navigation={navigation.id} text={finding.rule} /> {finding.message}
            </>,
          ]),
          [
            "Cause",
            describeCause(navigation) + (cause.call && cause.kind !== "script" ? `, through ${cause.call}()` : ""),
          ],
          ["Page", [...new Set([view?.headings[0], view?.title])].filter(Boolean).join(" · ")],
          [
            "Follows",
            parent && (
              <button type="button" class="link" onClick={() => store.reveal(parent.id)}>
                {parent.type} {pathOf(parent.url)}
              </button>
            ),
          ],
          [
            "Outcome",
            (outcome !== "success" || findings.length === 0) && (
              <>
                <Outcome outcome={outcome} />{" "}
                {outcome === "cancelled"
                  ? "by the app"
                  : error && outcome !== "aborted"
                    ? `${error.name}: ${error.message}`
                    : explanations[outcome]}
              </>
            ),
          ],
        ]}
      />
      <Requests navigation={navigation} />
      {states.map(([title, value, before]) => (
        <StateSection key={title} title={title} value={value} before={before} />
      ))}
      {navigate?.info !== undefined && <StateSection title="info" value={navigate.info} />}
      {navigate?.formData && (
        <section class="part" aria-label="Form data">
          <h3>Form data</h3>
          <Facts
            facts={navigate.formData.map(({ name, value, omitted }) => [
              name,
              omitted ? <span class="muted">{omissions[omitted]}</span> : JSON.stringify(value),
            ])}
          />
        </section>
      )}
      {stacksOf(navigation, siteOfNavigation(navigation, store.stacks.resolve)).map(
        ([title, stack], at) =>
          stack && (
            <div key={at} class="part" role="group" aria-label={title}>
              <h3>{title}</h3>
              <StackView stack={stack} time={navigation.start} />
            </div>
          ),
      )}
      <div class="part">
        <Facts
          facts={[
            ["URL", url.slice(0, 4000)],
            ["Asked for", navigation.redirectedFrom.map(pathOf).join(" → ")],
            ["From", from && pathOf(from.url)],
            ["Frame", frame !== TOP_FRAME && describeFrame(frames.get(frame))],
            ["Element", cause.element && <span class="mono">{cause.element.selector}</span>],
            ["State", to && states.length === 0 && (to.state === undefined ? "Not recorded" : "None")],
            [
              "Document",
              navigation.crossDocument
                ? "A new page load"
                : navigation.intercepted
                  ? "The same: the app intercepted it"
                  : to && "The same",
            ],
            ["Response", load && describeResponse(load, navigate?.formData !== undefined)],
            ["Entry key", to && <span class="mono">{to.key}</span>],
            ["Pruned", pruned > 0 && `${pruned} ${pruned === 1 ? "entry" : "entries"} ahead`],
            ["Time", timing.filter(Boolean).join(", ")],
            ["Flags", flags?.join(", ")],
            ["Download", navigate?.downloadRequest],
          ]}
        />
      </div>
      <Picture view={view} />
    </DetailsPane>
  );
}
