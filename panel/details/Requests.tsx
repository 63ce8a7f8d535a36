import type { JSX } from "preact";
import { formatDuration } from "../../session/model/describe.ts";
import type { Navigation } from "../../session/history.ts";
import { siteInStack } from "../../session/stacks/call-site.ts";
import { Url } from "../controls/Url.tsx";
import { SourceLink } from "../stacks/SourceLink.tsx";
import { useStore } from "../store/store.ts";

export function Requests({ navigation: { requests } }: { navigation: Navigation }): JSX.Element | null {
  const { stacks, model } = useStore();
  // The list grows in place, so only the store can say when to draw it again.
  void model;
  if (requests.length === 0) return null;
  return (
    <section class="part" aria-label="Requests">
      <h3>Requests</h3>
      <ul class="requests">
        {requests.map(({ seq, method, url, status, startTime, time, stack }) => (
          <li key={seq}>
            <span class="muted">{method}</span>
            <Url url={url} />
            <span class={status && status < 400 ? "grow muted" : "grow bad"}>{status ?? "failed"}</span>
            <SourceLink site={siteInStack(stack, stacks.resolve, time)} />
            <span>{formatDuration(Math.max(0, time - startTime))}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
