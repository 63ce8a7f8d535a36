import type { JSX } from "preact";
import { describeCoverage } from "../../audit/coverage.ts";
import type { BugReport } from "../../output/bug-report.ts";
import { place } from "../../session/rules/support/wording.ts";
import { Model } from "../../session/model/model.ts";
import { headline, listCaveats } from "../../output/reports/verdict.ts";
import { KnownStacks } from "../../session/stacks/known-stacks.ts";
import { BugReportButtons } from "../findings/BugReportButtons.tsx";
import { FindingCard } from "../findings/FindingCard.tsx";
import { useStore } from "../store/store.ts";
import { pageTestOf } from "./page-test.ts";

function Result({ bugReport }: { bugReport: BugReport }): JSX.Element {
  const store = useStore();
  const { finding, steps, file } = bugReport;
  const { rule } = finding;
  const open = (): void =>
    store.show({ name: `Test: ${rule}`, model: new Model(file.events), header: file, stacks: new KnownStacks(file) });
  return (
    <FindingCard
      finding={finding}
      evidence={
        <ol class="finding-steps" aria-label="Steps to see it">
          {steps.map((step, at) => (
            <li key={at}>{step}</li>
          ))}
        </ol>
      }
    >
      <button type="button" class="link" onClick={open}>
        Open its session
      </button>
      <BugReportButtons rule={rule} prepare={async () => bugReport} />
    </FindingCard>
  );
}

export function PageTestResults(): JSX.Element | null {
  const store = useStore();
  const { state } = pageTestOf(store);
  if (state.value.phase !== "done" || store.file.value) return null;
  const { bugReports, coverage } = state.value;
  return (
    <section class="page-test-results" aria-label="Test results">
      <div class="bar page-test">
        <h2 class="grow">
          Test of {place(coverage.url)}:{" "}
          {headline(
            bugReports.map(({ finding }) => finding),
            coverage,
          )}
        </h2>
        <button type="button" class="tool muted" onClick={() => (state.value = { phase: "idle" })}>
          Dismiss
        </button>
      </div>
      {listCaveats(coverage).map((line) => (
        <p key={line} class="banner" role="alert">
          {line}
        </p>
      ))}
      <ul>
        {bugReports.map((bugReport, at) => (
          <Result key={at} bugReport={bugReport} />
        ))}
      </ul>
      {describeCoverage(coverage).map((line) => (
        <p key={line} class="muted">
          {line}
        </p>
      ))}
    </section>
  );
}
