import type { JSX } from "preact";
import { plural } from "../../session/plain-text.ts";
import type { Player } from "../../drive/replay/player.ts";
import { Empty } from "../controls/Empty.tsx";
import { IconButton } from "../controls/IconButton.tsx";
import { useStore } from "../store/store.ts";
import { QuestionForm } from "./QuestionForm.tsx";
import { replayControlOf } from "./replay-control.ts";
import { StepList } from "./StepList.tsx";

function summarize({ status, position, plan, divergence, problem, notes }: Player): string {
  const { length } = plan.steps;
  switch (status) {
    case "playing":
      return `Playing step ${position + 1} of ${length}…`;
    case "paused":
      return `Paused after step ${position} of ${length}.`;
    case "done":
      return `The replay matches the recording${notes.size > 0 ? `, with a fallback in ${plural(notes.size, "step")}` : ""}.`;
    case "diverged":
      return `Diverged at step ${(divergence?.step ?? 0) + 1} of ${length}.`;
    case "failed":
    case "stopped":
      return `Stopped. ${problem ?? ""}`;
  }
}

/** The session on show as steps, and the controls that play them in the inspected tab. */
export function ReplayView(): JSX.Element {
  const store = useStore();
  const control = replayControlOf(store);
  const { plan, player, baseUrl, question, defaultBaseUrl } = control;
  if (typeof plan === "string")
    return <Empty title="Nothing to replay">{plan} Use the page, or import a session.</Empty>;

  const playing = player?.status === "playing";
  const underWay = playing || player?.status === "paused";
  const ready = underWay || (store.shell.status?.value ?? "ready") === "ready";
  const ownWindow = store.shell.openReplayWindow !== undefined;
  const idle = ready
    ? `${plural(plan.steps.length, "step")}. Playing loads the first page in ${ownWindow ? "a new window" : "this tab"}. ${plan.notes.join(" ")}`
    : "Open your app in this tab to play these steps there.";
  return (
    <>
      <div class="bar wraps replay-controls">
        <IconButton
          icon={playing ? "pause" : "play"}
          label={playing ? "Pause" : "Play"}
          text={playing ? "Pause" : "Play"}
          disabled={!ready}
          onClick={() => (playing ? player.pause() : control.play(Infinity))}
        />
        <IconButton
          icon="forward"
          label="Step"
          text="Step"
          title="Play the next step"
          disabled={!ready || playing}
          onClick={() => control.play(underWay ? player.position : 0)}
        />
        <IconButton
          icon="clear"
          label="Reset"
          title="Stop, and go back to the first step"
          disabled={!player}
          onClick={() => control.reset()}
        />
        <label class="check" title="Count a right URL over a page with another heading as a divergence">
          <input
            type="checkbox"
            checked={control.headings.value}
            disabled={underWay}
            onChange={(event) => (control.reset(), (control.headings.value = event.currentTarget.checked))}
          />
          Headings
        </label>
        {!ownWindow && (
          <label class="check base-url">
            Base URL
            <input
              type="text"
              class="mono grow"
              spellcheck={false}
              placeholder={defaultBaseUrl}
              disabled={underWay}
              value={baseUrl.value}
              onInput={(event) => (baseUrl.value = event.currentTarget.value)}
            />
          </label>
        )}
      </div>
      <div class="replay-status" data-state={player?.status}>
        <span class="grow" role="status" aria-label="Replay">
          {player ? summarize(player) : idle}
        </span>
        {player && <progress aria-label="Steps played" max={plan.steps.length} value={player.position} />}
      </div>
      {question.value && <QuestionForm question={question.value} origin={plan.origin} />}
      <StepList
        plan={plan}
        player={player}
        revision={control.revision}
        runTo={ready ? (index) => control.play(index) : undefined}
      />
    </>
  );
}
