import type { LiveRun } from "../engine/live-run.ts";
import type { Progress } from "../engine/types.ts";
import { formatCount, formatShare } from "./format.ts";
import { IconButton } from "./icon.tsx";
import "./run-controls.css";

const preparations: Partial<Record<Progress["stage"], string>> = {
  taggingSource: "Tagging the translation",
  aligning: "Linking words",
  clustering: "Grouping words",
  warmingUp: "Warming up",
};

function describe(progress: Progress): string {
  const { stage, stageShare, step, steps, goal = 0 } = progress;
  if (stage === "training" && goal > step + 1) return `Catching up, ${formatShare(step / goal)}`;
  if (stage === "done") return `Done at step ${formatCount(step)}`;
  if (stage === "training") return `Step ${formatCount(step)} of ${formatCount(steps)}`;
  return `${preparations[stage]}, ${formatShare(stageShare)}`;
}

function shareDone({ stage, stageShare, step, steps }: Progress): number {
  return stage === "done" ? 1 : stage === "training" ? step / steps : stageShare;
}

/** Play, pause, step and restart for one run or several together, and how far the first has come. */
export function RunControls({ runs }: { runs: LiveRun[] }) {
  const playing = runs.some((run) => run.playing.value);
  const done = runs.every((run) => run.done.value);
  const unfinished = runs.filter((run) => !run.done.value);
  const progress = (unfinished[0] ?? runs[0])?.progress.value;
  const failed = runs.some((run) => run.refusal.value);
  const started = runs.some((run) => run.generation.value > 0);
  const each = (some: LiveRun[], act: (run: LiveRun) => void) => () => some.forEach(act);

  return (
    <div class="run-controls no-print">
      <IconButton
        primary
        icon={playing ? "pause" : "play"}
        label={playing ? "Pause" : done ? "Train again" : "Play"}
        onClick={each(done ? runs : unfinished, (run) => (playing ? run.pause() : run.play()))}
      />
      <IconButton
        icon="step"
        label="One step"
        disabled={done}
        onClick={each(unfinished, (run) => run.step())}
      />
      <IconButton
        icon="restart"
        label="Back to the start"
        onClick={each(runs, (run) => run.reset({ play: playing }))}
      />
      <div class="run-progress">
        <span class="number">
          {failed ? "Stopped" : progress ? describe(progress) : started ? "Starting…" : "Ready"}
        </span>
        <progress aria-label="Training" value={(progress && shareDone(progress)) || 0} />
      </div>
    </div>
  );
}
