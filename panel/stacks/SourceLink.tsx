import type { JSX } from "preact";
import type { CallSite } from "../../session/stacks/call-site.ts";
import { shortPath } from "../../session/stacks/describe.ts";
import { isUnmapped } from "../../session/stacks/ownership.ts";
import { parseStack } from "../../session/stacks/parse.ts";
import { parseUrl } from "../../session/urls.ts";
import { useStore } from "../store/store.ts";

const UNMAPPED = "No source map fits this position, so it is not a line of your own files.";

/** Without its recorded stack, a frame is opened only as it was mapped. */
export type LinkedSite = Pick<CallSite, "frame"> & Partial<CallSite>;

/** `file:line`, which opens the source where the shell can. */
export function SourceLink({
  site,
  tabIndex,
}: {
  site: LinkedSite | undefined;
  tabIndex?: number;
}): JSX.Element | null {
  const { stacks, shell, live } = useStore();
  if (!site) return null;
  const { frame, stack = "", index = -1 } = site;
  const unmapped = isUnmapped(frame);
  const title = `${frame.url}:${frame.line}:${frame.column}${unmapped ? `\n${UNMAPPED}` : ""}`;
  // The stylesheet cuts it at its start, where it matters least.
  const text = (
    <bdi>
      {shortPath(frame.url, stacks.known.appFiles)}:{frame.line}
      {unmapped && <i> unmapped</i>}
    </bdi>
  );
  if (!shell.openSource || !live || !parseUrl(frame.url)) {
    return (
      <span class="source" title={title}>
        {text}
      </span>
    );
  }
  const open = (event: Event): void => {
    event.stopPropagation();
    shell.openSource?.(frame, parseStack(stack)[index] ?? frame);
  };
  return (
    <button type="button" class="source link" title={title} tabIndex={tabIndex} onClick={open}>
      {text}
    </button>
  );
}
