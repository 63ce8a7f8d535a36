import type { JSX } from "preact";
import { reportRecorded } from "../../output/bug-report.ts";
import type { Finding } from "../../session/findings/index.ts";
import { place } from "../../session/rules/support/wording.ts";
import { fileOnShow } from "../sessions/export-session.ts";
import { useStore } from "../store/store.ts";
import { Comparison } from "../views/Comparison.tsx";
import { BugReportButtons } from "./BugReportButtons.tsx";
import { FindingCard } from "./FindingCard.tsx";
import { canVerify, verifyFinding } from "./verify-finding.ts";
import { useFindings } from "./findings.ts";

const LINKED_NAVIGATIONS = 4;

/** A finding of the session on show. */
export function FindingItem({ finding, asked }: { finding: Finding; asked: boolean }): JSX.Element {
  const store = useStore();
  const findings = useFindings();
  const { rule, navigations } = finding;
  const linked = navigations.slice(0, LINKED_NAVIGATIONS).flatMap((id) => store.model.navigation(id) ?? []);

  const lastSeen = store.model.navigation(navigations.at(-1) ?? "")?.start ?? Infinity;
  const isOld = !store.file.value && lastSeen < (store.hotReloadAt.value ?? 0);

  // The links inside do the same for the keyboard. A drag that selects text is no click.
  function jump({ target }: Event): void {
    if (!linked[0] || (target as Element).closest("button") || getSelection()?.isCollapsed === false) return;
    store.reveal(linked[0].id);
  }

  const mute = (
    <button
      type="button"
      class="link muted"
      aria-label={`Mute ${rule}`}
      title="Hide this rule's findings until you unmute it"
      onClick={() => findings.setMuted(rule, true)}
    >
      Mute
    </button>
  );
  return (
    <FindingCard
      finding={finding}
      evidence={<Comparison finding={finding} />}
      ruleAction={mute}
      aria-current={asked || undefined}
      onClick={jump}
    >
      <p>
        <span class="muted">Seen in</span>
        {linked.map(({ id, type, url }) => (
          <button key={id} type="button" class="link clip" title="Show in the log" onClick={() => store.reveal(id)}>
            {type} {place(url)}
          </button>
        ))}
        {navigations.length > linked.length && <span class="muted">and more, marked in the log</span>}
      </p>
      {isOld && <p class="muted finding-old">Old: it was seen before the latest hot reload.</p>}
      {canVerify(store) && (
        <p>
          <button
            type="button"
            class="button"
            title="Take its steps again, and see whether it is fixed"
            onClick={() => verifyFinding(store, finding)}
          >
            Verify
          </button>
        </p>
      )}
      <BugReportButtons
        rule={rule}
        prepare={async () => reportRecorded(await fileOnShow(store, { redact: true, pictures: false }), finding)}
      />
    </FindingCard>
  );
}
