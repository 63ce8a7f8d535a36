import type { JSX } from "preact";
import type { Finding } from "../../session/findings/index.ts";
import { TOP_LANE, type Cell, type JointEntry } from "../../session/model/joint-history.ts";
import { pathOf } from "../../session/urls.ts";
import { Path } from "../controls/Path.tsx";
import { Marker } from "../findings/FindingMarker.tsx";
import { useStore } from "../store/store.ts";
import { Picture } from "../views/Picture.tsx";
import type { Run } from "./layout.ts";

/** The findings that these entries have a part in, worst first. */
export type FindingsAt = (cells: Cell[]) => Finding[];

interface Props {
  findingsAt: FindingsAt;
  style?: Record<string, string | number>;
}

export function EntryCell({ run: { item, from, to }, findingsAt, style }: Props & { run: Run<Cell> }): JSX.Element {
  const { model, shown } = useStore();
  const { view, name } = model.shown.ofEntry(item.frame, item.key);
  const current = from <= shown.joint.index && shown.joint.index <= to ? "current" : "";
  const findings = findingsAt([item]);
  return (
    <div class={`entry-cell ${current}`} style={style}>
      <Picture view={view} />
      <div class="entry-cell-text">
        <span class="entry-cell-line">
          <Marker findings={findings} navigation={findings[0]?.navigations[0]} />
          <span class={`cell clip at-start ${current}`}>
            <bdi>
              <Path text={pathOf(item.url).slice(0, 200)} />
            </bdi>
          </span>
        </span>
        {name && <span class="clip muted">{name}</span>}
      </div>
    </div>
  );
}

export function PrunedCell({ step: { cells }, findingsAt, style }: Props & { step: JointEntry }): JSX.Element {
  const [cell] = cells;
  const findings = findingsAt(cells);
  return (
    <span class="cell pruned" title={`Pruned: ${cell?.url?.slice(0, 2000)}`} style={style}>
      <Marker findings={findings} navigation={findings[0]?.navigations[0]} />
      <span class="clip at-start">
        <bdi>
          {cell?.lane !== TOP_LANE && "iframe "}
          <Path text={pathOf(cell?.url).slice(0, 200)} />
        </bdi>
      </span>
    </span>
  );
}
