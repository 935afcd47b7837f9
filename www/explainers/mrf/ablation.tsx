// The same model with and without one ingredient, over several seeds.

import { ChartFrame } from "../../components/chart-frame.tsx";
import { accuracyPoints, bandPoints } from "../../components/curves.ts";
import { formatAccuracy } from "../../components/format.ts";
import { LineChart, seriesTable } from "../../components/line-chart.tsx";
import { Problem } from "../../components/problem.tsx";
import { engine, type RemoteSession } from "../../engine/engine.ts";
import { trainInPool } from "../../engine/pool.ts";
import type { BandPoint, Experiment, LinkFacts, Spread } from "../../engine/types.ts";
import { useFigureWork } from "../../figures/figure.ts";
import { ablationSeeds as seeds, trainingSteps } from "./experiments.ts";
import "./ablation.css";

interface Outcome {
  /** With the ingredient, then without. */
  bands: BandPoint[][];
  /** The points that the ingredient adds, for each seed that has finished. */
  gains: number[];
  gain?: Spread;
  links?: LinkFacts;
}

async function readRun(session: RemoteSession) {
  const curve = accuracyPoints(await session.call("curve", 0)).map(({ x, y }): [number, number] => [x, y]);
  const { sides } = await session.call("overview");
  const facts = await session.call("languageFacts", sides.length - 1);
  return { curve, accuracy: curve.at(-1)?.[1] ?? 0, links: facts.links };
}

async function ablate(arms: Experiment[][], report: (outcome: Outcome) => void, signal: AbortSignal) {
  // Seed by seed, so that both curves appear early.
  const rounds = arms.map((round) =>
    Promise.all(round.map((experiment) => trainInPool(experiment, readRun, { signal }))),
  );
  for (const round of rounds) round.catch(() => {});
  const done: Awaited<(typeof rounds)[number]>[] = [];
  const band = (arm: number) =>
    engine.call(
      "band",
      done.map((round) => round[arm]?.curve ?? []),
    );
  for (const round of rounds) {
    done.push(await round);
    const gains = done.map(([whole, ablated]) => (whole?.accuracy ?? 0) - (ablated?.accuracy ?? 0));
    report({
      bands: await Promise.all([band(0), band(1)]),
      gains,
      gain: await engine.call("spread", gains),
      links: done[0]?.[0]?.links,
    });
  }
}

const signed = (points: number) => `${points < 0 ? "−" : "+"}${Math.abs(points).toFixed(1)}`;

/** A bar for each seed, to the right of a line where the ingredient helps. */
function Gains({ gains }: { gains: number[] }) {
  const reach = Math.max(5, ...gains.map(Math.abs));
  return (
    <ol class="seed-gains">
      {Array.from({ length: seeds }, (_, index) => {
        const gain = gains[index];
        return (
          <li key={index}>
            <span>Run {index + 1}</span>
            <span class="seed-gain">
              <span
                class={(gain ?? 0) < 0 ? "loss" : undefined}
                style={{ width: `${(50 * Math.abs(gain ?? 0)) / reach}%` }}
              />
            </span>
            <span class="number">{gain === undefined ? "…" : signed(gain)}</span>
          </li>
        );
      })}
    </ol>
  );
}

interface AblationProps {
  title: string;
  /** What is left out, in the plural. */
  ingredient: string;
  /** The curves' names, with it and without. */
  names: [string, string];
  experiment: (included: boolean, seed: number) => Experiment;
  firstSeed: number;
}

export function Ablation({ title, ingredient, names, experiment, firstSeed }: AblationProps) {
  const arms = Array.from({ length: seeds }, (_, index) =>
    [true, false].map((included) => experiment(included, firstSeed + index)),
  );
  const { result, refusal } = useFigureWork<Outcome>((report, signal) => ablate(arms, report, signal), arms);
  if (refusal) return <Problem refusal={refusal} />;

  const { bands = [], gains = [], gain, links } = result ?? {};
  const series = names.map((name, arm) => ({ name, points: bandPoints(bands[arm] ?? []) }));
  const [xLabel, yLabel] = ["Training step", "Words tagged right (%)"];
  return (
    <div class="ablation">
      <ChartFrame
        title="Points gained, run by run"
        howToRead="Each run has another seed. Trust a gain only if the runs agree."
        table={() => [["Seed", "Gain"], ...gains.map((gain, index) => [firstSeed + index, gain])]}
      >
        <Gains gains={gains} />
        <p class="message" role="status">
          {gain && gains.length === seeds ? (
            <span>
              <strong>
                {ingredient} help in {gains.filter((gain) => gain > 0).length} of {seeds} runs:
              </strong>{" "}
              {signed(gain.mean)} points on average, with a standard deviation of {gain.deviation.toFixed(1)}.
              {links && ` ${Math.round(links.crossing)}% of the links cross another.`}
            </span>
          ) : (
            `Training run ${gains.length + 1} of ${seeds}…`
          )}
        </p>
      </ChartFrame>
      <ChartFrame
        title={title}
        howToRead="A line is the mean of the runs, and its band one standard deviation."
        table={() => seriesTable(series, xLabel, yLabel)}
      >
        <LineChart
          {...{ series, xLabel, yLabel }}
          xDomain={[0, trainingSteps]}
          formatY={formatAccuracy}
          height={230}
        />
      </ChartFrame>
    </div>
  );
}
