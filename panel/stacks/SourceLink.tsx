import type { JSX } from "preact";
import { appFrame, isNavscopeFrame } from "../../session/stacks/ownership.ts";
import { parseStack, type StackFrame } from "../../session/stacks/parse.ts";
import { parseUrl } from "../../session/urls.ts";
import { useStore } from "../store/store.ts";

export function positionOf({ url, line }: StackFrame): string {
  const path = parseUrl(url)?.pathname ?? url;
  return `${url ? path.split("/").at(-1) || "(index)" : "(console)"}:${line}`;
}

interface Props {
  stack: string | undefined;
  /** Which of its frames. By default the innermost of the app's own. */
  index?: number;
  tabIndex?: number;
}

/** `file:line`, which opens the source where the shell can. */
export function SourceLink({ stack, index, tabIndex }: Props): JSX.Element | null {
  const { stacks, shell, live } = useStore();
  const frames = stacks.resolve(stack);
  const frame = index === undefined ? (appFrame(frames) ?? frames.find((one) => !isNavscopeFrame(one))) : frames[index];
  if (!frame) return null;
  const title = `${frame.url}:${frame.line}:${frame.column}`;
  if (!shell.openSource || !live || !parseUrl(frame.url)) {
    return (
      <span class="source" title={title}>
        {positionOf(frame)}
      </span>
    );
  }
  const open = (event: Event): void => {
    event.stopPropagation();
    shell.openSource?.(frame, parseStack(stack)[frames.indexOf(frame)] ?? frame);
  };
  return (
    <button type="button" class="source link" title={title} tabIndex={tabIndex} onClick={open}>
      {positionOf(frame)}
    </button>
  );
}
