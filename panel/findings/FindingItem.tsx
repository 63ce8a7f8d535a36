import type { JSX } from "preact";
import { reportRecorded } from "../../output/bug-report.ts";
import { whereToLook } from "../../session/diagnoses/describe-finding.ts";
import type { Finding } from "../../session/diagnoses/index.ts";
import { place } from "../../session/diagnoses/wording.ts";
import { siteInStack } from "../../session/stacks/call-site.ts";
import { fileOnShow } from "../sessions/export-session.ts";
import { CodeFrame } from "../stacks/CodeFrame.tsx";
import { SourceLink } from "../stacks/SourceLink.tsx";
import { useStore } from "../store/store.ts";
import { Comparison } from "../views/Comparison.tsx";
import { useFindings } from "./findings.ts";
import { BugReportButtons } from "./BugReportButtons.tsx";
import { SeverityMark } from "./SeverityMark.tsx";

const LINKED_NAVIGATIONS = 4;

function Source({ finding }: { finding: Finding }): JSX.Element {
  const { source, unmapped, stack } = finding;
  const frame = source ?? unmapped;
  const site = siteInStack(stack, useStore().stacks.resolve);
  return frame && site ? (
    <SourceLink site={{ ...site, frame }} />
  ) : (
    <span class="muted clip">{whereToLook(finding)}</span>
  );
}

export function FindingItem({ finding, asked }: { finding: Finding; asked: boolean }): JSX.Element {
  const store = useStore();
  const findings = useFindings();
  const { rule, severity, message, navigations, fix, count, source, code } = finding;
  const linked = navigations.slice(0, LINKED_NAVIGATIONS).flatMap((id) => store.model.navigation(id) ?? []);

  // The links inside do the same for the keyboard. A drag that selects text is no click.
  function jump({ target }: Event): void {
    if (!linked[0] || (target as Element).closest("button") || getSelection()?.isCollapsed === false) return;
    store.reveal(linked[0].id);
  }

  return (
    <li class="finding" aria-current={asked || undefined} onClick={jump}>
      <SeverityMark severity={severity} />
      <div class="finding-title">
        <h3>{rule}</h3>
        <span class={`severity ${severity}`}>{severity}</span>
        {count > 1 && <span class="tag">{count} times</span>}
        <span class="grow" />
        <Source finding={finding} />
        <button
          type="button"
          class="tool muted"
          aria-label={`Mute ${rule}`}
          title="Hide this rule's findings until you unmute it"
          onClick={() => findings.setMuted(rule, true)}
        >
          Mute
        </button>
      </div>
      <p>{message}</p>
      <Comparison finding={finding} />
      {source && code && <CodeFrame excerpt={code} marked={source.line} />}
      <p>
        <b>Fix:</b> {fix}
      </p>
      <p class="finding-proof">
        <span class="muted">Seen in</span>
        {linked.map(({ id, type, url }) => (
          <button key={id} type="button" class="link clip" title="Show in the log" onClick={() => store.reveal(id)}>
            {type} {place(url)}
          </button>
        ))}
        {navigations.length > linked.length && <span class="muted">and more, marked in the log</span>}
        <BugReportButtons
          rule={rule}
          prepare={async () => reportRecorded(await fileOnShow(store, { redact: true, pictures: false }), finding)}
        />
      </p>
    </li>
  );
}
