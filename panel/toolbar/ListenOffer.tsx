import type { JSX } from "preact";
import { IconButton } from "../controls/IconButton.tsx";
import { useStore } from "../store/store.ts";
import { useSite } from "./use-site.ts";

/** Asks, until it is answered, whether Navscope may start in a site's pages before the panel is opened. */
export function ListenOffer(): JSX.Element | null {
  const { live } = useStore();
  const current = useSite();
  if (!live || !current || current.local || current.settings.listen !== undefined) return null;
  return (
    <div class="banner offer" role="group" aria-label="Listen on this site">
      <span
        class="grow clip muted"
        title={`On ${new URL(current.site).host}, nothing is recorded until you open this panel. Navscope can listen there from each page's start, to show what happened before.`}
      >
        Recording starts with this panel.
      </span>
      <button type="button" class="link" onClick={() => current.change({ listen: true })}>
        Always listen here
      </button>
      <IconButton icon="close" label="No thanks" onClick={() => current.change({ listen: false }, false)} />
    </div>
  );
}
