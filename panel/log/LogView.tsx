import type { JSX } from "preact";
import { ListenOffer } from "../toolbar/ListenOffer.tsx";
import { LogControls } from "../toolbar/LogControls.tsx";
import { Workspace } from "../Workspace.tsx";
import { NavigationRow } from "./NavigationRow.tsx";
import { RowList, type Layout } from "./RowList.tsx";

const ONE_LINE_WIDTH = 700;
const COLUMNS = {
  type: "Type",
  url: "URL",
  cause: "Cause",
  source: "Source",
  outcome: "Outcome",
  time: "Time",
  action: "Actions",
};

const layout = (width: number): Layout =>
  width >= ONE_LINE_WIDTH
    ? { name: "one-line", rowHeight: 22, header: true }
    : { name: "two-lines", rowHeight: 36, header: false };

export function LogView(): JSX.Element {
  const header = Object.entries(COLUMNS).map(([name, title]) => (
    <span key={name} role="columnheader" class={`cell-${name}`}>
      {name === "action" ? <span class="unseen">{title}</span> : title}
    </span>
  ));
  return (
    <>
      <Workspace>
        <LogControls />
        <RowList
          label="Navigations"
          layout={layout}
          header={header}
          opens
          draw={() => ({ renderRow: (props) => <NavigationRow key={props.index} {...props} /> })}
        />
      </Workspace>
      <ListenOffer />
    </>
  );
}
