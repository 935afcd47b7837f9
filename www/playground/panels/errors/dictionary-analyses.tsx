// The analyses of Täckström and others (2013), Figures 2 to 6.
import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Facts } from "../../../components/facts.tsx";
import { formatAccuracy, formatCount, formatList, formatNumber } from "../../../components/format.ts";
import { LineChart, seriesTable } from "../../../components/line-chart.tsx";
import { Tag } from "../../../components/tag.tsx";
import { useQuery } from "../../../engine/hooks.ts";
import type { DictionaryAnalysis } from "../../../engine/types.ts";
import { edit, run } from "../../store.ts";
import { wholeTextMilliseconds } from "../parts/pace.ts";
import { scoreText } from "./confusions.tsx";

type Pruning = NonNullable<DictionaryAnalysis["pruning"]>;

const ambiguities = ["No entry", "1 tag", "2 tags", "3 or more"];
const constraintCounts = [0, 1, 10, 100];
const constraintNames = ["never", "1 to 9 times", "10 to 99", "100 or more"];

function ByConstraints({ side }: { side: number }) {
  const cells = useQuery(run, "accuracyByConstraints", [side], wholeTextMilliseconds);
  if (!cells?.some(({ score }) => score.tokens > 0)) return null;
  const scores = ambiguities.map((_, tags) =>
    constraintCounts.map(
      (count) => cells.find((cell) => cell.dictionaryTags === tags && cell.constraints === count)?.score,
    ),
  );
  return (
    <ChartFrame
      title="Accuracy by dictionary entry and by projections"
      howToRead="Rows: the word’s entry. Columns: how often a tag was projected onto the word in training. In brackets, the number of words."
      table={() => [
        ["Entry", ...constraintNames],
        ...scores.map((row, tags) => [ambiguities[tags], ...row.map((score) => score?.accuracy)]),
      ]}
    >
      <table class="table">
        <thead>
          <tr>
            {["Entry", ...constraintNames].map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {scores.map((row, tags) => (
            <tr key={tags}>
              <th scope="row">{ambiguities[tags]}</th>
              {row.map((score, column) => (
                <td key={column}>
                  {score?.tokens ? (
                    <>
                      {scoreText(score)} <span class="hint">({formatCount(score.tokens)})</span>
                    </>
                  ) : (
                    "–"
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </ChartFrame>
  );
}

function WrongEntries({ side, pruning: { curve, errors, corrections } }: { side: number; pruning: Pruning }) {
  if (errors.length === 0)
    return <p class="hint">The dictionary allows every word of this text its right tag.</p>;
  const series = [
    {
      name: "Ceiling",
      dots: true,
      points: curve.map(({ corrected, accuracy }) => ({ x: corrected, y: accuracy })),
    },
  ];
  const [xLabel, yLabel] = ["Most frequent entries corrected", "Right tag allowed, %"];
  const mend = ({ word, tags, missing }: Pruning["corrections"][number]) =>
    edit(
      { kind: "entry", side, word, tags: [...tags, ...missing] },
      `“${word}” may now be ${formatList(missing)} too.`,
    );
  return (
    <div class="side-by-side">
      <ChartFrame
        title="What correcting entries would allow"
        howToRead="A tag that the dictionary rules out is never given, so no model can pass this line."
        table={() => seriesTable(series, xLabel, yLabel)}
      >
        <LineChart
          series={series}
          xLabel={xLabel}
          yLabel={yLabel}
          xScale="log"
          yDomain={[undefined, 100]}
          formatY={formatAccuracy}
        />
      </ChartFrame>
      <div class="stack">
        <h3>Right tags that the dictionary rules out</h3>
        <p class="row hint">
          {errors.map(({ tag, count }) => (
            <span key={tag}>
              <Tag name={tag} /> {formatCount(count)}
            </span>
          ))}
        </p>
        {corrections.slice(0, 5).map((correction) => (
          <p key={correction.word} class="row panel-head">
            <span>
              <bdi class="excerpt">{correction.word}</bdi>{" "}
              <span class="hint">lacks {formatList(correction.missing)}</span>
            </span>
            <button
              type="button"
              class="button"
              aria-label={`Correct ${correction.word}`}
              onClick={() => mend(correction)}
            >
              Correct
            </button>
          </p>
        ))}
      </div>
    </div>
  );
}

export function DictionaryAnalyses({ side }: { side: number }) {
  const { coverage, pruning, noise } =
    useQuery(run, "dictionaryAnalysis", [side], wholeTextMilliseconds) ?? {};
  if (!coverage) return <p class="hint">Counting…</p>;
  const projects = coverage.projected > 0;
  return (
    <>
      <Facts
        facts={[
          [formatAccuracy(coverage.listed), "of the words have an entry"],
          [formatNumber(coverage.tagsPerToken), "tags are allowed a word, on average"],
          [projects && formatAccuracy(coverage.projected), "get a tag over a link"],
          [projects && formatAccuracy(coverage.coupled), "get one that the dictionary allows"],
          [projects && noise && scoreText(noise.kept), "of those are right"],
        ]}
      />
      {pruning && <WrongEntries side={side} pruning={pruning} />}
      {pruning && <ByConstraints side={side} />}
    </>
  );
}
