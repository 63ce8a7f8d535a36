import type { JSX } from "preact";
import type { Finding } from "../../session/diagnoses/index.ts";
import type { Cell } from "../../session/model/joint-history.ts";
import { pathOf } from "../../session/urls.ts";
import { Marker } from "../findings/FindingMarker.tsx";
import { useStore } from "../store/store.ts";
import { Picture } from "../views/Picture.tsx";

interface Props {
  cell: Cell;
  current: boolean;
  findings: Finding[];
  style: Record<string, string | number>;
}

export function EntryCell({ cell: { frame, key, url }, current, findings, style }: Props): JSX.Element {
  const { view, name } = useStore().model.shown.ofEntry(frame, key);
  return (
    <div class={`entry-cell ${current ? "current" : ""}`} style={style}>
      <Picture view={view} />
      <span class="entry-cell-line">
        <Marker findings={findings} navigation={findings[0]?.navigations[0]} />
        <span class={`cell clip ${current ? "current" : ""}`}>
          <bdi>{pathOf(url).slice(0, 200)}</bdi>
        </span>
      </span>
      {name && <span class="clip muted">{name}</span>}
    </div>
  );
}
