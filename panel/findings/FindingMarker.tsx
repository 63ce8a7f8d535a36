import type { JSX } from "preact";
import type { Navigation } from "../../session/model/types.ts";
import { useStore } from "../store/store.ts";
import { useFindings } from "./findings.ts";
import { SeverityMark } from "./SeverityMark.tsx";

/** Marks a row of the log that proves a finding, and leads to it. */
export function FindingMarker({ navigation }: { navigation: Navigation }): JSX.Element | null {
  const store = useStore();
  const findings = useFindings();
  const own = findings.of(navigation.id);
  if (!own[0]) return null;

  function open(event: Event): void {
    event.stopPropagation();
    findings.asked.value = navigation.id;
    store.tab.value = "findings";
  }

  return (
    <button
      type="button"
      class="finding-marker"
      aria-label={`Show ${own.map(({ severity, rule }) => `${severity} ${rule}`).join(", ")}`}
      title={own.map(({ rule, message }) => `${rule}: ${message}`).join("\n")}
      tabIndex={store.selectedNavigation === navigation ? 0 : -1}
      onClick={open}
    >
      <SeverityMark severity={own[0].severity} />
    </button>
  );
}
