import type { JSX } from "preact";
import type { PartialBugReport } from "../../output/bug-report.ts";
import { findingAsMarkdown } from "../../output/reports/markdown.ts";
import { copyText } from "../controls/copy-text.ts";
import { saveFile } from "../sessions/export-session.ts";
import { useStore } from "../store/store.ts";

/** The ways to take a finding out of the panel. */
export function BugReportButtons({
  rule,
  prepare,
}: {
  rule: string;
  prepare: () => Promise<PartialBugReport>;
}): JSX.Element {
  const store = useStore();

  async function use(give: (bugReport: PartialBugReport) => string | Promise<string>): Promise<void> {
    try {
      store.notice.value = { tone: "done", text: await give(await prepare()) };
    } catch (error) {
      store.notice.value = { tone: "failed", text: (error as Error).message };
    }
  }

  function saveTest({ test }: PartialBugReport): string {
    if (!test) throw new Error("The log lacks some of the steps that led to this. Reload the page, and do them again.");
    saveFile(store, `${rule}.spec.ts`, new Blob([test], { type: "text/x-typescript" }));
    return `Saved ${rule}.spec.ts. It fails until the bug is fixed.`;
  }

  async function copy({ finding, steps }: PartialBugReport): Promise<string> {
    await copyText(findingAsMarkdown({ ...finding, steps }));
    return "Copied the finding as Markdown.";
  }

  return (
    <p>
      <button
        type="button"
        class="button"
        title="Save a Playwright test that fails until this is fixed"
        onClick={() => void use(saveTest)}
      >
        Save test
      </button>
      <button type="button" class="button" title="For a bug report" onClick={() => void use(copy)}>
        Copy as Markdown
      </button>
    </p>
  );
}
