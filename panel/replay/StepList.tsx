import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { describeObservation, describeStep } from "../../session/replay/describe.ts";
import type { Player } from "../../drive/replay/player.ts";
import type { ReplayPlan } from "../../session/replay/step.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { DivergenceTable } from "./DivergenceTable.tsx";

const PAGE_STEPS = 200;
const SHOWN_EFFECTS = 3;

const marks = { done: "✓", playing: "▶", next: "▷", diverged: "✕", failed: "✕", waiting: "" };

function stateOf(index: number, player: Player | undefined): keyof typeof marks {
  if (!player) return "waiting";
  if (player.divergence?.step === index) return "diverged";
  if (index !== player.position) return index < player.position ? "done" : "waiting";
  const { status } = player;
  return status === "playing" || status === "failed" ? status : status === "paused" ? "next" : "waiting";
}

interface Props {
  plan: ReplayPlan;
  player: Player | undefined;
  /** Makes it draw again when the player has changed. */
  revision: number;
  /** Absent while nothing can be played. */
  runTo?: (index: number) => void;
}

export function StepList({ plan, player, runTo }: Props): JSX.Element {
  const list = useRef<HTMLOListElement>(null);
  const focus = player?.divergence?.step ?? player?.position ?? 0;
  const [page, setPage] = useState(0);
  const pages = Math.ceil(plan.steps.length / PAGE_STEPS);
  const first = Math.min(page, pages - 1) * PAGE_STEPS;
  useEffect(() => setPage(Math.floor(focus / PAGE_STEPS)), [focus]);
  useEffect(
    () => list.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" }),
    [focus, first, player?.status],
  );

  const turn = (label: string, to: number): JSX.Element => (
    <button type="button" class="link note" onClick={() => setPage(to)}>
      {label}
    </button>
  );
  return (
    <div class="scroll" role="group" aria-label="Plan" tabIndex={0}>
      {first > 0 && turn("Earlier steps", first / PAGE_STEPS - 1)}
      <ol ref={list} aria-label="Steps" start={first + 1}>
        {plan.steps.slice(first, first + PAGE_STEPS).map((step, offset) => {
          const index = first + offset;
          const state = stateOf(index, player);
          const action = describeStep(step, plan.origin);
          const effects = (step.expected?.navigations ?? [])
            .slice(0, SHOWN_EFFECTS)
            .map((one) => describeObservation(one, plan.origin))
            .join(", ");
          const note = player?.notes.get(index);
          return (
            <li
              key={index}
              class="replay-step"
              data-state={state}
              aria-current={player && index === focus ? "step" : undefined}
            >
              <div>
                <span class="step-mark" role="img" aria-label={state}>
                  {marks[state]}
                </span>
                <span class="step-number muted">{index + 1}</span>
                <span class="grow step-text" title={`${action}\n${effects}`.slice(0, 2000)}>
                  <span class="clip step-act">{action}</span>
                  <span class="clip mono muted">{effects}</span>
                </span>
                <IconButton
                  icon="goTo"
                  label={`Run to step ${index + 1}`}
                  title="Run to here"
                  disabled={!runTo}
                  onClick={() => runTo?.(index)}
                />
              </div>
              {note && <p class="warn">{note}</p>}
              {state === "diverged" && player?.divergence && <DivergenceTable divergence={player.divergence} />}
            </li>
          );
        })}
      </ol>
      {first + PAGE_STEPS < plan.steps.length && turn("Later steps", first / PAGE_STEPS + 1)}
    </div>
  );
}
