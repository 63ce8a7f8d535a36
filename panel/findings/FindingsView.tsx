import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Finding } from "../../session/findings/finding.ts";
import { rules } from "../../session/rules/list.ts";
import { pageTestOf } from "../audit/page-test.ts";
import { PageTestBar } from "../audit/PageTestBar.tsx";
import { PageTestResults } from "../audit/PageTestResults.tsx";
import { Empty } from "../controls/Empty.tsx";
import { useStore } from "../store/store.ts";
import { ExplainedList } from "./ExplainedList.tsx";
import { FindingItem } from "./FindingItem.tsx";
import { useFindings } from "./findings.ts";

const PAGE = 100;

export function FindingsBadge(): JSX.Element | null {
  const { shown } = useFindings();
  return shown[0] ? <span class={`badge findings-badge ${shown[0].severity}`}>{shown.length}</span> : null;
}

function MutedRules(): JSX.Element | null {
  const findings = useFindings();
  const muted = rules.filter(({ id }) => findings.muted.value.includes(id));
  if (muted.length === 0) return null;
  return (
    <div class="muted-rules" role="group" aria-label="Muted rules">
      <span class="muted">Muted:</span>
      {muted.map(({ id }) => (
        <button
          key={id}
          type="button"
          class="button"
          aria-label={`Unmute ${id}`}
          title="Unmute"
          onClick={() => findings.setMuted(id, false)}
        >
          {id} ({findings.all.filter(({ rule }) => rule === id).length}) ×
        </button>
      ))}
    </div>
  );
}

export function FindingsView(): JSX.Element {
  const findings = useFindings();
  const { shown, asked } = findings;
  const store = useStore();
  const tested = pageTestOf(store).state.value.phase === "done" && !store.file.value;
  const list = useRef<HTMLDivElement>(null);
  const [limit, setLimit] = useState(PAGE);
  const wanted = asked.value === undefined ? [] : findings.of(asked.value);
  const isWanted = ({ id, navigations }: Finding): boolean =>
    wanted.some((one) => one.id === id && one.navigations[0] === navigations[0]);
  const listed = shown.filter((finding, at) => at < limit || isWanted(finding));

  useEffect(() => {
    list.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
    if (asked.value !== undefined) list.current?.focus({ preventScroll: true });
    return () => void (asked.value = undefined);
  }, [asked]);

  return (
    <>
      <PageTestBar />
      <MutedRules />
      <div ref={list} class="scroll findings" role="region" aria-label="Findings" tabIndex={0}>
        <PageTestResults />
        {shown.length > 0 && <h2 class={tested ? "bar page-test" : "unseen"}>Found in this session</h2>}
        {shown.length === 0 && !tested ? (
          <Empty
            title={
              findings.checking
                ? "Checking…"
                : findings.all.length > 0
                  ? "All findings are muted"
                  : "No history bugs found"
            }
          >
            {rules.length} rules watch this session for Back traps, duplicate entries, redirect loops and the like.
          </Empty>
        ) : (
          <ul>
            {listed.map((finding, at) => (
              <FindingItem key={at} finding={finding} asked={isWanted(finding)} />
            ))}
          </ul>
        )}
        {shown.length > listed.length && (
          <button type="button" class="link note" onClick={() => setLimit(limit + PAGE)}>
            Show more ({shown.length - listed.length} left)
          </button>
        )}
        <ExplainedList />
      </div>
    </>
  );
}
