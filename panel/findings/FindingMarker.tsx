import type { ComponentChildren, JSX } from "preact";
import type { Finding } from "../../session/findings/index.ts";
import { useStore } from "../store/store.ts";
import { useFindings } from "./findings.ts";
import { SeverityMark } from "./SeverityMark.tsx";

interface Props {
  findings: Finding[];
  /** The id of a navigation that proves them. */
  navigation: string | undefined;
  /** Shown beside the mark. */
  text?: ComponentChildren;
  tabIndex?: number;
}

/** Leads to findings, and has the shape of the worst. */
export function Marker({ findings: own, navigation, text, tabIndex }: Props): JSX.Element | null {
  const store = useStore();
  const findings = useFindings();
  if (!own[0]) return null;

  function open(event: Event): void {
    event.stopPropagation();
    findings.asked.value = navigation;
    store.tab.value = "findings";
  }

  return (
    <button
      type="button"
      class={`finding-marker severity ${own[0].severity}`}
      aria-label={`Show ${own.map(({ severity, rule }) => `${severity} ${rule}`).join(", ")}`}
      title={own.map(({ rule, message }) => `${rule}: ${message}`).join("\n")}
      tabIndex={tabIndex}
      onClick={open}
    >
      <SeverityMark severity={own[0].severity} />
      {text && <span class="clip">{text}</span>}
    </button>
  );
}
