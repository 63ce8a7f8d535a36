import type { JSX } from "preact";
import type { Severity } from "../../session/findings/index.ts";

/** A shape for each, so that colour is never the only sign. */
const shapes: Record<Severity, [outline: string, sign: string]> = {
  error: ["M5.3 1.5h5.4l3.8 3.8v5.4l-3.8 3.8H5.3l-3.8-3.8V5.3z", "M5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4"],
  warning: ["M8 1.8 15 14H1z", "M8 6.3v3.2M8 11.8v.1"],
  info: ["M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13", "M8 7.5V11M8 5v.1"],
};

export function SeverityMark({ severity }: { severity: Severity }): JSX.Element {
  const [outline, sign] = shapes[severity];
  return (
    <svg class={`icon severity ${severity}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={outline} />
      <path d={sign} />
    </svg>
  );
}
