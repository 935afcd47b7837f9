// A run's accuracy beside that of another, so that the comparison never leaves the screen.
import { accuracyPoints } from "../components/curves.ts";
import { formatAccuracy } from "../components/format.ts";
import type { LiveRun } from "../engine/live-run.ts";
import { trainInPool } from "../engine/pool.ts";
import type { Experiment } from "../engine/types.ts";
import { useFigureWork } from "./figure.ts";

export const accuracyNow = (run: LiveRun) => accuracyPoints(run.curve.value).at(-1)?.y;

/** The accuracy at which an experiment ends, once it has been trained on a spare worker. */
export const useFinalAccuracy = (experiment: Experiment) =>
  useFigureWork<number | undefined>(async (report, signal) => {
    const curve = await trainInPool(experiment, (session) => session.call("curve", 0), { signal });
    report(accuracyPoints(curve).at(-1)?.y);
  }, experiment).result;

/** A bar that is filled to a share from 0 to 1. */
export const Bar = ({ share, colour }: { share: number; colour: string }) => (
  <span class="figure-bar">
    <span style={{ width: `${100 * share}%`, background: colour }} />
  </span>
);

interface Score {
  name: string;
  percent?: number;
  /** Whether this is the run on show. */
  live?: boolean;
}

export function Scores({ title, scores }: { title: string; scores: Score[] }) {
  return (
    <div class="figure-scores">
      <p class="chart-title">{title}</p>
      {scores.map(({ name, percent, live }, index) => (
        <p key={index} class={live ? "live" : undefined}>
          <span>{name}</span>
          <Bar share={(percent ?? 0) / 100} colour={live ? "var(--accent)" : "var(--faint)"} />
          <span class="number">{percent === undefined ? "…" : formatAccuracy(percent)}</span>
        </p>
      ))}
    </div>
  );
}
