import { ChartFrame } from "../../../components/chart-frame.tsx";
import { spreadPoint } from "../../../components/curves.ts";
import { formatAccuracy } from "../../../components/format.ts";
import { LineChart, seriesTable } from "../../../components/line-chart.tsx";
import { toyLanguages } from "../../../engine/examples.ts";
import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { bilingual, codes, dictionarySizes, monolingual, oneOf, seeds } from "../experiments.ts";
import { TrialControls } from "../parts.tsx";
import { type Trial, useTrials } from "../trials.ts";

const initial = { target: "sr" };

function pairOf(state: typeof initial) {
  const target = oneOf(codes, state.target);
  const partner = target === "en" ? "sr" : "en";
  return { target, partner } as const;
}

const pointsOf = (trials: (Trial | undefined)[]) =>
  trials.flatMap((trial, index) => {
    return trial ? spreadPoint(dictionarySizes[index] ?? trial.entries, trial.accuracy) : [];
  });

function View({ state, set }: FigureProps<typeof initial>) {
  const { target, partner } = pairOf(state);
  const { trials, status, refusal } = useTrials(
    dictionarySizes.flatMap((dictionaryTop) => [
      bilingual({ target, sources: [partner], dictionaryTop }),
      monolingual({ target, dictionaryTop }),
    ]),
  );
  const series = [`With ${toyLanguages[partner]}`, "Alone"].map((name, model) => ({
    name,
    points: pointsOf(trials.filter((_, index) => index % 2 === model)),
    dots: true,
  }));
  const labels = { xLabel: "Words in the dictionary", yLabel: `${toyLanguages[target]} tags right, %` };
  return (
    <>
      <TrialControls
        target={target}
        onChange={(target) => set({ target })}
        status={status}
        refusal={refusal}
      />
      <ChartFrame
        title="Alone and together, by size of dictionary"
        howToRead={`Read from right to left: both dictionaries shrink. A dot is the mean of ${seeds.length} runs, and the band is one standard deviation each way.`}
        table={() => seriesTable(series, labels.xLabel, labels.yLabel)}
      >
        <LineChart
          {...labels}
          series={series}
          xScale="log"
          xDomain={[dictionarySizes[0], trials.at(-1)?.entries ?? 1000]}
          yDomain={[20, 100]}
          formatY={formatAccuracy}
          height={300}
        />
      </ChartFrame>
    </>
  );
}

export default defineFigure({
  title: "Alone against together",
  task: "Find where the gap is widest. Then learn English from Serbian: does the help go both ways?",
  initial,
  View,
  playground(state) {
    const { target, partner } = pairOf(state);
    return { experiment: bilingual({ target, sources: [partner] }) };
  },
});
