import type { JSX } from "preact";
import { LogControls } from "../toolbar/LogControls.tsx";
import { Workspace } from "../Workspace.tsx";
import { Navigations } from "./Navigations.tsx";

export function LogView(): JSX.Element {
  return (
    <Workspace>
      <LogControls />
      <Navigations />
    </Workspace>
  );
}
