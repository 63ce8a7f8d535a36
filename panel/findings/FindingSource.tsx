import type { JSX } from "preact";
import { whereToLook } from "../../session/findings/describe-finding.ts";
import type { Finding } from "../../session/findings/index.ts";
import { howToMap } from "../../session/routers/source-maps.ts";
import { isUnmapped } from "../../session/stacks/ownership.ts";
import type { StackFrame } from "../../session/stacks/parse.ts";
import { CodeFrame } from "../stacks/CodeFrame.tsx";
import { SourceLink, type LinkedSite } from "../stacks/SourceLink.tsx";
import { useStore } from "../store/store.ts";

/** The line to change, its code, and who called it. */
export function FindingSource({ finding }: { finding: Finding }): JSX.Element | null {
  const { stacks } = useStore();
  const { source, unmapped, stack = "", code, callers = [], via = [] } = finding;
  const frame = source ?? unmapped;
  if (!frame) {
    const where = whereToLook(finding);
    return where ? <p class="muted">It came {where}.</p> : null;
  }

  const recorded = stack ? stacks.resolve(stack) : [];
  const siteOf = (own: StackFrame): LinkedSite => ({
    frame: own,
    stack,
    index: recorded.findIndex(({ url, line }) => url === own.url && line === own.line),
  });
  const line = (own: StackFrame): JSX.Element => (
    <>
      <SourceLink site={siteOf(own)} /> {own.name && <span class="clip muted">in {own.name}</span>}
    </>
  );
  return (
    <div class="finding-source">
      <p class="finding-line">{line(frame)}</p>
      {code && <CodeFrame excerpt={code} marked={frame.line} column={frame.column} />}
      {isUnmapped(frame) && <div class="note muted">{howToMap(frame.url)}</div>}
      {via.length + callers.length > 0 && (
        <div class="finding-callers" role="group" aria-label="Callers">
          {via.map((helper, at) => (
            <p key={`via ${at}`}>
              <span class="muted">via </span>
              {line(helper)}
            </p>
          ))}
          {callers.map((caller, at) => (
            <p key={at}>
              <span class="muted">called from </span>
              {line(caller)}
            </p>
          ))}
        </div>
      )}
    </div>
  );
}
