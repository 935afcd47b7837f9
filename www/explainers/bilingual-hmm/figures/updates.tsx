import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Segmented } from "../../../components/controls.tsx";
import { accuracyPoints, tracePoints } from "../../../components/curves.ts";
import { formatAccuracy } from "../../../components/format.ts";
import { LineChart, type Series, seriesTable } from "../../../components/line-chart.tsx";
import { Problem } from "../../../components/problem.tsx";
import { RunControls } from "../../../components/run-controls.tsx";
import { defineFigure, type FigureProps, useFigureRun } from "../../../figures/figure.ts";
import { oneOf, sentenceCount, updated, updateSweeps } from "../experiments.ts";
import { Named } from "../parts.tsx";

const initial = { every: 40, sentences: sentenceCount };
const intervals = [40, 20, 5, 0];
const sizes = [sentenceCount, 100];
const xLabel = "Sweeps";

const choicesOf = ({ every, sentences }: typeof initial) =>
  [oneOf(intervals, every), oneOf(sizes, sentences)] as const;

function View({ state, set }: FigureProps<typeof initial>) {
  const [every, sentences] = choicesOf(state);
  const run = useFigureRun(updated(every, sentences), { pace: 4 });
  const curve = run.curve.value;
  // After the last sweep the tags are a vote of many sweeps, which would look like one more update.
  const sampled = curve.filter(({ step }) => step < updateSweeps);
  const accuracy: Series[] = [{ name: "Serbian", points: accuracyPoints(sampled) }];
  const afterUpdate = curve.filter(({ step }) => every > 0 && step > every);
  const rate = (name: string, kind: string) => ({
    name,
    colour: `var(--${kind})`,
    points: tracePoints(afterUpdate, `${kind} acceptance rate`),
  });
  const ends = [0, updateSweeps];
  const rates: Series[] = [
    rate("Transitions", "transition"),
    rate("Coupling", "coupling"),
    { name: "One in six", colour: "var(--faint)", points: ends.map((x) => ({ x, y: 1 / 6 })) },
  ];
  const updates = every < 20 ? 0 : updateSweeps / every - 1;
  const marks = Array.from({ length: updates }, (_, index) => ({
    x: (index + 1) * every,
    label: index === 0 && every > 20 ? "update" : "",
  }));
  const axis = { xLabel, xDomain: [0, updateSweeps] as [number, number], height: 240 };
  return (
    <>
      <div class="hmm-controls no-print">
        <Named name="Update every">
          <Segmented
            label="Sweeps between updates"
            options={intervals.map((every) => [every, every ? String(every) : "never"] as const)}
            value={every}
            onChange={(every) => set({ every })}
          />
        </Named>
        <Named name="Sentences">
          <Segmented
            label="Sentences"
            options={sizes.map((size) => [size, String(size)] as const)}
            value={sentences}
            onChange={(sentences) => set({ sentences })}
          />
        </Named>
        <RunControls runs={[run]} />
      </div>
      {run.refusal.value && <Problem refusal={run.refusal.value} />}
      <div class="hmm-columns">
        <ChartFrame
          title="What the updates do"
          howToRead="Between updates the tables stand still, and the tags soon stop improving."
          table={() => seriesTable(accuracy, xLabel, "Tags right, %")}
        >
          <LineChart
            {...axis}
            series={accuracy}
            yLabel="Tags right, %"
            yDomain={[45, 85]}
            marks={marks}
            formatY={formatAccuracy}
          />
        </ChartFrame>
        <ChartFrame
          title="How many proposals are accepted"
          howToRead="The share of the 20 proposals for each table that were accepted in the latest update."
          table={() => seriesTable(rates, xLabel, "Share accepted")}
        >
          <LineChart
            {...axis}
            series={rates}
            yLabel="Share accepted"
            yDomain={[0, 0.6]}
            formatY={(share) => share.toFixed(2)}
          />
        </ChartFrame>
      </div>
    </>
  );
}

export default defineFigure({
  title: "What the Metropolis-Hastings step does",
  task: "Turn the updates off, and the staircase goes. Then turn them on and use fewer sentences: is one proposal in six still accepted?",
  initial,
  View,
  playground: (state) => ({ experiment: updated(...choicesOf(state)) }),
});
