import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Slider } from "../../../components/controls.tsx";
import { formatShare } from "../../../components/format.ts";
import { Heatmap, heatmapTable } from "../../../components/heatmap.tsx";
import { RunControls } from "../../../components/run-controls.tsx";
import { useQuery } from "../../../engine/hooks.ts";
import type { Coupling } from "../../../engine/types.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps, useFigureRun } from "../../../figures/figure.ts";
import { accuracyNow, Scores, useFinalAccuracy } from "../../../figures/scores.tsx";
import { useLatest } from "../../../figures/use-latest.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { disturbed, monolingual } from "../experiments.ts";
import "../figures.css";

const initial = { scrambled: 0 };

/** Open classes first, and the same order in both grids. */
const tags = ["NOUN", "VERB", "ADJ", "ADV", "PRON", "DET", "ADP", "CONJ", "NUM", "PRT", "X", "."];

function Grid({ title, howToRead, coupling }: { title: string; howToRead: string; coupling: Coupling }) {
  const { rows, columns, values } = coupling.matrix;
  const data = {
    rows: tags,
    columns: tags,
    rowLabel: "English",
    columnLabel: "Serbian",
    values: tags.map((x) => tags.map((y) => values[rows.indexOf(x)]?.[columns.indexOf(y)] ?? 0)),
  };
  const look = coupling.learned
    ? { colour: "var(--coupling)", format: formatShare }
    : { colour: "var(--muted)" };
  return (
    <ChartFrame title={title} howToRead={howToRead} table={() => heatmapTable(data)}>
      <Heatmap {...data} {...look} />
    </ChartFrame>
  );
}

function View({ state, set }: FigureProps<typeof initial>) {
  const run = useFigureRun(disturbed(state), { pace: 4 });
  const latest = useQuery(run, "coupling", [1, false], 100);
  const learned = useLatest(latest?.learned ? latest : undefined);
  const gold = useLatest(useQuery(run, "coupling", [1, true], 1000));
  const scrambled = clamp(state.scrambled, 0, 100);
  const live = { percent: accuracyNow(run), live: true };
  const other = { percent: useFinalAccuracy(disturbed({ scrambled: scrambled > 0 ? 0 : 100 })) };
  const scores = [
    { name: "Real links", ...(scrambled > 0 ? other : live) },
    { name: `${scrambled || 100}% scrambled`, ...(scrambled > 0 ? live : other) },
    { name: "No translation", percent: useFinalAccuracy(monolingual()) },
  ];
  return (
    <>
      <div class="hmm-controls no-print">
        <Slider
          label="Links scrambled"
          value={scrambled}
          max={100}
          step={25}
          format={(value) => `${value}%`}
          onChange={(scrambled) => set({ scrambled })}
        />
        <RunControls runs={[run]} />
      </div>
      <Scores title="Serbian tags right, in all the stories" scores={scores} />
      {learned && gold && !run.refusal.value ? (
        <div class="hmm-columns">
          <Grid
            title="The coupling, as learned so far"
            howToRead="The stronger a cell’s colour, the more the model expects that pair of tags at the ends of a link."
            coupling={learned}
          />
          <Grid
            title="The answer, which the model never sees"
            howToRead="How often each pair of right tags meets over the same links."
            coupling={gold}
          />
        </div>
      ) : (
        <Waiting refusal={run.refusal.value} />
      )}
    </>
  );
}

export default defineFigure({
  title: "The coupling forms",
  task: "Watch the diagonal come out of the haze. Then scramble all the links, so that they join words at random.",
  initial,
  View,
  playground: (state) => ({ experiment: disturbed(state) }),
});
