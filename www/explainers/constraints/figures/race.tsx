import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Segmented, Slider } from "../../../components/controls.tsx";
import { accuracyPoints } from "../../../components/curves.ts";
import { formatAccuracy } from "../../../components/format.ts";
import { LineChart, seriesTable } from "../../../components/line-chart.tsx";
import { Problem } from "../../../components/problem.tsx";
import { RunControls } from "../../../components/run-controls.tsx";
import { toyLanguages } from "../../../engine/examples.ts";
import type { LiveRun } from "../../../engine/live-run.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps, useFigureRun } from "../../../figures/figure.ts";
import { type Course, mostScrambled, racer, trainingSteps, usualCourse } from "../experiments.ts";
import { DictionarySlider } from "../parts.tsx";

const lanes = [
  { name: "Coupled", colour: "var(--ink)" },
  { name: "Token", colour: "var(--coupling)" },
  { name: "Type", colour: "var(--emission)" },
];
const languages = Object.entries(toyLanguages).filter(([code]) => code !== "en");
const pace = 4;
const [xLabel, yLabel] = ["Training step", "Accuracy (%)"];

/** A run for each lane. */
const useHeat = (course: Course, model: "feature-hmm" | "crf") => [
  useFigureRun(racer(course, model, "coupled"), { pace }),
  useFigureRun(racer(course, model, "token"), { pace }),
  useFigureRun(racer(course, model, "type"), { pace }),
];

function Heat({ title, howToRead, runs }: { title: string; howToRead: string; runs: LiveRun[] }) {
  const series = lanes.map((lane, index) => ({
    ...lane,
    points: accuracyPoints(runs[index]?.curve.value ?? []),
  }));
  return (
    <ChartFrame title={title} howToRead={howToRead} table={() => seriesTable(series, xLabel, yLabel)}>
      <LineChart
        {...{ series, xLabel, yLabel }}
        xDomain={[0, trainingSteps]}
        yDomain={[60, 100]}
        formatY={formatAccuracy}
        height={260}
      />
    </ChartFrame>
  );
}

function View({ state, set }: FigureProps<Course>) {
  const [hmm, crf] = [useHeat(state, "feature-hmm"), useHeat(state, "crf")];
  const runs = [...hmm, ...crf];
  const refusal = runs.find((run) => run.refusal.value)?.refusal.value;
  return (
    <>
      <div class="row apart no-print">
        <Segmented
          label="Language"
          options={languages}
          value={state.language}
          onChange={(language) => set({ language })}
        />
        <DictionarySlider size={state.dictionary} onChange={(dictionary) => set({ dictionary })} />
        <Slider
          label="Links scrambled"
          value={clamp(state.scrambled, 0, mostScrambled)}
          max={mostScrambled}
          step={10}
          format={(percent) => `${percent}%`}
          onChange={(scrambled) => set({ scrambled })}
        />
      </div>
      {refusal && <Problem refusal={refusal} />}
      <div class="abreast roomy">
        <Heat
          title="Hidden Markov model"
          howToRead="Higher is better. A line below 60% lies on the axis."
          runs={hmm}
        />
        <Heat title="Conditional random field" howToRead="The same text, links and dictionary." runs={crf} />
      </div>
      <RunControls runs={runs} />
    </>
  );
}

export default defineFigure({
  title: "Token, type and coupled constraints",
  task: "Scramble half the links. Then put them back and shrink the dictionary. Which line survives both?",
  initial: usualCourse,
  View,
  playground: (course) => ({ experiment: racer(course, "crf", "coupled") }),
});
