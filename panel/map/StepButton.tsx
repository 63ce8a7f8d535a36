import type { JSX } from "preact";
import { planStep } from "../../session/actions/plan-step.ts";
import { TOP_LANE } from "../../session/model/joint-history.ts";
import { pathOf } from "../../session/urls.ts";
import { send } from "../store/actions.ts";
import { useStore } from "../store/store.ts";

/** A step's heading. Its whole column or row is its target. */
export function StepButton({ index, style }: { index: number; style: Record<string, string | number> }): JSX.Element {
  const store = useStore();
  const { joint } = store.shown;
  const { cells: [made] = [], navigation } = joint.steps[index] ?? {};
  const away = index - joint.index;
  const top = joint.cellAt(TOP_LANE, index);
  const inFrame = made?.lane !== TOP_LANE;
  const repeats = !inFrame && index > 0 && top?.url === joint.cellAt(TOP_LANE, index - 1)?.url;
  const remark = inFrame ? "iframe only" : repeats ? "same URL" : navigation?.rolledBack ? "rolled back" : "";
  const offset = away === 0 ? "current" : away < 0 ? `−${-away}` : `+${away}`;
  const goes = store.live && store.moment.value === undefined && away !== 0;
  const label = `${goes ? "Go to" : "Show"} ${pathOf(top?.url)}`;

  function activate(): void {
    if (goes) {
      const { frame, command } = planStep(store.present, index);
      void send(store, label, frame, command);
    } else if (navigation && store.model.navigation(navigation.id)) {
      store.selection.value = { kind: "navigation", id: navigation.id };
    } else if (made) {
      store.selection.value = { kind: "entry", frame: made.frame, key: made.key };
    }
  }

  return (
    <button
      type="button"
      class={`step ${away === 0 ? "current" : ""}`}
      style={style}
      aria-label={`${label} (step ${offset}${remark && `, ${remark}`})`}
      aria-current={away === 0 ? "step" : undefined}
      title={`${top?.url ?? ""}${inFrame ? `\niframe: ${made?.url}` : ""}`.slice(0, 2000)}
      tabIndex={away === 0 ? 0 : -1}
      onClick={activate}
    >
      <strong>{offset}</strong> {remark && <span class={inFrame || repeats ? "warn" : "muted"}>{remark}</span>}
    </button>
  );
}
