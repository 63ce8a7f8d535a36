import type { JSX } from "preact";
import type { Account, Divergence } from "../../drive/replay/step-checker.ts";

function Rows({ divergence, part }: { divergence: Divergence; part: keyof Account }): JSX.Element {
  const [expected, actual] = [divergence.expected[part], divergence.actual[part]];
  return (
    <tbody>
      <tr>
        <th scope="col">Expected {part}</th>
        <th scope="col">Actual {part}</th>
      </tr>
      {Array.from({ length: Math.min(100, Math.max(1, expected.length, actual.length)) }, (_, at) => (
        <tr key={at} class={expected[at] === actual[at] ? "mono" : "mono differs"}>
          {[expected, actual].map((lines, side) => (
            <td key={side}>{lines[at] ?? (at === 0 ? "(none)" : "")}</td>
          ))}
        </tr>
      ))}
    </tbody>
  );
}

/** What the recording has beside what the replay did. */
export function DivergenceTable({ divergence }: { divergence: Divergence }): JSX.Element {
  return (
    <table class="divergence">
      <caption class="bad">{divergence.reason}</caption>
      <Rows divergence={divergence} part="navigations" />
      {divergence.expected.entries.length > 0 && <Rows divergence={divergence} part="entries" />}
    </table>
  );
}
