import frenchDictionary from "../../../../data/toy/dictionaries/fr.tsv?raw";
import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Slider } from "../../../components/controls.tsx";
import { formatAccuracy, formatCount, plural } from "../../../components/format.ts";
import { LineChart, type Series, seriesTable } from "../../../components/line-chart.tsx";
import { Tag } from "../../../components/tag.tsx";
import type { Correction } from "../../../engine/types.ts";
import { defineFigure, type FigureProps, useFigureWork } from "../../../figures/figure.ts";
import { advanceTo, readFrom, useReading } from "../../../figures/use-reading.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { firstCheck, spoil, trainingSteps, withSpoilt } from "../experiments.ts";
import { Gauge } from "../parts.tsx";

/** `mended` are those of the `checked` commonest words whose entries needed it. */
const initial = firstCheck;

const spoilt = spoil(frenchDictionary);
const mostListed = 8;
const [xLabel, yLabel] = ["Commonest words checked", "Words of the text (%)"];

const among = (corrections: Correction[], checked: number) =>
  corrections.filter(({ rank }) => rank < checked);

function Corrections({ corrections }: { corrections: Correction[] }) {
  const largest = corrections.toSorted((a, b) => b.errors - a.errors).slice(0, mostListed);
  return (
    <div class="witness dictionary-witness corrections">
      <b>{plural(corrections.length, "entry", "entries")} corrected</b>
      <ul class="mistakes">
        {largest.map(({ word, missing, errors }) => (
          <li key={word}>
            <i lang="fr">{word}</i> gains{" "}
            {missing.map((tag) => (
              <Tag key={tag} name={tag} />
            ))}{" "}
            for {plural(errors, "use")}
          </li>
        ))}
        {corrections.length > mostListed && <li>and {corrections.length - mostListed} more</li>}
      </ul>
    </div>
  );
}

function View({ state, set }: FigureProps<typeof initial>) {
  const { reading, refusal } = useReading(withSpoilt(spoilt), 0, (session) =>
    session.call("dictionaryAnalysis", 0),
  );
  const { curve = [], corrections = [] } = reading?.pruning ?? {};
  const wordsAmong = (checked: number) => among(corrections, checked).map(({ word }) => word);

  const trained = useFigureWork<(number | undefined)[]>(async (report, signal) => {
    const accuracies = [];
    for (const { corrected } of curve) {
      signal.throwIfAborted();
      const evaluation = await readFrom(withSpoilt(spoilt, wordsAmong(corrected)), async (session) => {
        await advanceTo(session, trainingSteps);
        return session.call("evaluation", 0);
      });
      accuracies.push(evaluation?.all.accuracy);
      report([...accuracies]);
    }
  }, curve);
  if (!reading || trained.refusal) return <Waiting refusal={refusal ?? trained.refusal} />;

  const stop = Math.max(
    0,
    curve.findLastIndex(({ corrected }) => corrected <= state.checked),
  );
  const checkedAt = (index: number) => curve[index]?.corrected ?? 0;
  const ceiling = curve.map(({ corrected, accuracy }) => ({ x: corrected, y: accuracy }));
  const tagger = (trained.result ?? []).flatMap((y, index) =>
    y === undefined ? [] : { x: checkedAt(index), y },
  );
  const series: Series[] = [
    { name: "Ceiling", points: ceiling.slice(0, stop + 1), colour: "var(--emission)", dots: true },
    { name: "Tagger", points: tagger.slice(0, stop + 1), colour: "var(--ink)" },
    { name: "Ceiling at the end", points: ceiling, colour: "var(--faint)" },
  ];

  return (
    <>
      <div class="no-print">
        <Slider
          label="Commonest words checked"
          value={stop}
          max={curve.length - 1}
          format={(index) => formatCount(checkedAt(index))}
          live
          onChange={(index) => set({ checked: checkedAt(index), mended: wordsAmong(checkedAt(index)) })}
        />
      </div>
      <div class="chart-and-aside">
        <ChartFrame
          title="The best that any tagger could do"
          howToRead="The ceiling is the share of the text whose right tag the dictionary allows. This dictionary was spoilt on purpose."
          table={() => seriesTable(series, xLabel, yLabel)}
        >
          <LineChart
            {...{ series, xLabel, yLabel }}
            xScale="log"
            yDomain={[90, 100]}
            formatY={formatAccuracy}
            height={300}
          />
        </ChartFrame>
        <div class="stack">
          <Gauge percent={curve[stop]?.accuracy}>of the words can be tagged rightly</Gauge>
          <Corrections corrections={among(corrections, checkedAt(stop))} />
        </div>
      </div>
    </>
  );
}

export default defineFigure({
  title: "Correcting the commonest entries",
  task: "The 50 commonest words have been checked. Go back to none, then on: how many must you check to win back nearly everything?",
  initial,
  View,
  playground: ({ mended }) => ({ experiment: withSpoilt(spoilt, mended), view: { layout: "lattice" } }),
});
