// The same model with and without one ingredient, over several seeds.

import { ChartFrame } from "../../components/chart-frame.tsx";
import { accuracyPoints, bandPoints } from "../../components/curves.ts";
import { formatAccuracy } from "../../components/format.ts";
import { LineChart, seriesTable } from "../../components/line-chart.tsx";
import { Problem } from "../../components/problem.tsx";
import { engine, type RemoteSession } from "../../engine/engine.ts";
import { trainInPool } from "../../engine/pool.ts";
import type { BandPoint, Experiment, LinkFacts, Significance } from "../../engine/types.ts";
import { useFigureWork } from "../../figures/figure.ts";

const seeds = 3;

interface Outcome {
  /** With the ingredient, then without. */
  bands: BandPoint[][];
  finished: number;
  links?: LinkFacts;
  significance?: Significance;
}

async function readRun(session: RemoteSession) {
  const curve = accuracyPoints(await session.call("curve", 0)).map(({ x, y }): [number, number] => [x, y]);
  const { sides } = await session.call("overview");
  const facts = await session.call("languageFacts", sides.length - 1);
  return { curve, snapshot: await session.call("snapshot", 0), links: facts.links };
}

async function ablate(arms: Experiment[][], report: (outcome: Outcome) => void, signal: AbortSignal) {
  // Seed by seed, so that both curves appear early.
  const rounds = arms.map((round) =>
    Promise.all(round.map((experiment) => trainInPool(experiment, readRun, { signal }))),
  );
  for (const round of rounds) round.catch(() => {});
  const done: Awaited<(typeof rounds)[number]>[] = [];
  const runsOf = (arm: number) => done.flatMap((round) => round[arm] ?? []);
  const snapshots = (arm: number) => runsOf(arm).map(({ snapshot }) => snapshot);
  const band = (arm: number) =>
    engine.call(
      "band",
      runsOf(arm).map(({ curve }) => curve),
    );
  for (const round of rounds) {
    done.push(await round);
    const comparison =
      done.length === seeds ? await engine.call("compare", snapshots(1), snapshots(0), 0, 0) : undefined;
    report({
      bands: await Promise.all([band(0), band(1)]),
      finished: done.length,
      links: runsOf(0)[0]?.links,
      significance: comparison?.significance,
    });
  }
}

const signed = (points: number) => `${points < 0 ? "−" : "+"}${Math.abs(points).toFixed(1)}`;

function Verdict({
  ingredient,
  significance: { gain, significant },
}: {
  ingredient: string;
  significance: Significance;
}) {
  const effect = !significant ? "make no clear difference" : gain.estimate > 0 ? "help" : "do harm";
  return (
    <span>
      <strong>
        {ingredient} {effect} here:
      </strong>{" "}
      {signed(gain.estimate)} points (95% interval {signed(gain.low)} to {signed(gain.high)}).
    </span>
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

  const series = names.map((name, arm) => ({
    name,
    points: bandPoints(result?.bands[arm] ?? []),
  }));
  const [xLabel, yLabel] = ["Training step", "Words tagged right (%)"];
  return (
    <ChartFrame
      title={title}
      howToRead={`Higher is better. A line is the mean of ${seeds} seeds, and its band one standard deviation.`}
      table={() => seriesTable(series, xLabel, yLabel)}
    >
      <LineChart {...{ series, xLabel, yLabel }} xDomain={[0, 50]} formatY={formatAccuracy} height={280} />
      <p class="message" role="status">
        {result?.significance ? (
          <span>
            {result.links && `${Math.round(result.links.crossing)}% of the links cross another. `}
            <Verdict ingredient={ingredient} significance={result.significance} />
          </span>
        ) : (
          `Training seed ${(result?.finished ?? 0) + 1} of ${seeds}…`
        )}
      </p>
    </ChartFrame>
  );
}
