import { useState } from "preact/hooks";
import { ChartFrame } from "../../../components/chart-frame.tsx";
import { ConfusionMatrix } from "../../../components/confusion-matrix.tsx";
import { Facts } from "../../../components/facts.tsx";
import { formatAccuracy, formatCount, plural } from "../../../components/format.ts";
import { LineChart, type Series, seriesTable } from "../../../components/line-chart.tsx";
import { Tag } from "../../../components/tag.tsx";
import { useQuery } from "../../../engine/hooks.ts";
import type { Score } from "../../../engine/types.ts";
import { run } from "../../store.ts";
import { Waiting } from "../parts/head.tsx";
import { HitList } from "../parts/hits.tsx";
import { wholeTextMilliseconds } from "../parts/pace.ts";

export const scoreText = ({ accuracy }: Score) => accuracy !== undefined && formatAccuracy(accuracy);

/** The confusion matrix, and the sentences behind a cell. */
export function Confusions({ side }: { side: number }) {
  const [picked, setPicked] = useState<[row: number, column: number]>();
  const evaluation = useQuery(run, "evaluation", [side], wholeTextMilliseconds);
  if (!evaluation) return <Waiting />;
  const { all, unknown, unlisted, confusion } = evaluation;
  const [gold, found] = picked ? [confusion.rows[picked[0]], confusion.columns[picked[1]]] : [];
  return (
    <>
      <Facts
        facts={[
          [scoreText(all), `right, of ${plural(all.tokens, "word")}`],
          [scoreText(unlisted), `of ${formatCount(unlisted.tokens)} with no dictionary entry`],
          [scoreText(unknown), `of ${formatCount(unknown.tokens)} never seen in training`],
        ]}
      />
      <ConfusionMatrix
        evaluation={evaluation}
        picked={picked}
        onPick={(row, column) =>
          setPicked(picked?.join() === [row, column].join() ? undefined : [row, column])
        }
      />
      <h3 class="verdict">
        {gold && found ? (
          <>
            <Tag name={gold} /> tagged as <Tag name={found} />
          </>
        ) : (
          "All mistakes"
        )}
      </h3>
      <HitList method="confused" args={[side, gold, found]} none="There are none. Pick another cell." />
    </>
  );
}

/** How far the model's certainty can be trusted. */
export function Calibration({ side }: { side: number }) {
  const calibration = useQuery(run, "evaluation", [side], wholeTextMilliseconds)?.calibration;
  if (!calibration) return null;
  const points = calibration.bins.flatMap(({ confidence: x, score: { accuracy: y } }) =>
    x === undefined || y === undefined ? [] : { x, y },
  );
  const series: Series[] = [
    { name: "This model", points, dots: true },
    { name: "Honest", points: [0, 100].map((x) => ({ x, y: x })), colour: "var(--faint)" },
  ];
  const [xLabel, yLabel] = ["Certainty, %", "Tags right, %"];
  return (
    <ChartFrame
      title="Can its certainty be trusted? (calibration)"
      howToRead={`Points under the dashed line are overconfident. On average, certainty is off by ${calibration.expectedError.toFixed(1)} points.`}
      table={() => seriesTable(series, xLabel, yLabel)}
    >
      <LineChart
        series={series}
        xLabel={xLabel}
        yLabel={yLabel}
        xDomain={[0, 100]}
        yDomain={[0, 100]}
        formatY={formatAccuracy}
      />
    </ChartFrame>
  );
}
