import { ticks } from "d3-array";
import { plural } from "../../components/format.ts";
import { useWidth } from "../../components/use-width.ts";
import type { Landscape, OptimaBar } from "../../engine/types.ts";
import "../../components/line-chart.css";

interface HistogramProps {
  landscape: Landscape;
  /** The top of the axis. */
  runs: number;
  /** The loss of the run to point at. */
  marked?: number;
}

const margin = { top: 36, right: 10, bottom: 46, left: 30 };
const height = 250;
/** The room that a bar's label needs. */
const labelWidth = 26;

const span = (values: number[]) => [...new Set([values[0], values.at(-1)])].join("–");

/** Where the runs of one objective ended, with the numbers of tags in use above the bars. */
export function Histogram({ landscape: { bound, histogram }, runs, marked }: HistogramProps) {
  const [frame, width] = useWidth();
  const [right, bottom] = [width - margin.right, height - margin.bottom];
  const worst = Math.max(10, (histogram.at(-1)?.to ?? 0) - bound);
  const unit = (right - margin.left - 8) / (worst + 0.5);
  const placeX = (loss: number) => margin.left + 8 + (loss - bound + 0.5) * unit;
  const placeY = (count: number) => bottom - (count / runs) * (bottom - margin.top);

  // The tallest bars are labelled first, and any other that has room.
  const labelled: OptimaBar[] = [];
  for (const bar of histogram.toSorted((a, b) => b.runs - a.runs)) {
    if (labelled.every(({ from }) => Math.abs(from - bar.from) * unit >= labelWidth)) labelled.push(bar);
  }

  return (
    <div class="line-chart" ref={frame}>
      <svg width={width} height={height} role="img" aria-label="The number of starts that end at each loss">
        <text class="axis-label" y="11">
          Starts that end here
        </text>
        <text class="axis-label" x={right} y={height - 3} text-anchor="end">
          Loss above the best possible
        </text>
        {ticks(0, runs, 4).map((count) => (
          <g key={count} transform={`translate(0 ${placeY(count)})`}>
            <path class={count === 0 ? "axis" : "grid"} d={`M${margin.left} 0H${right}`} />
            <text x={margin.left - 7} dy="0.35em" text-anchor="end">
              {count}
            </text>
          </g>
        ))}
        {ticks(0, worst - 0.5, 5).map((excess) => (
          <text key={excess} x={placeX(bound + excess)} y={bottom + 25} text-anchor="middle">
            {excess}
          </text>
        ))}
        {histogram.map((bar) => (
          <g key={bar.from}>
            <title>{`${plural(bar.runs, "start")}, using ${span(bar.tagsUsed)} tags`}</title>
            <rect
              x={placeX(bar.from)}
              y={placeY(bar.runs)}
              width={Math.max(2, unit - 1)}
              height={bottom - placeY(bar.runs)}
              style={{ fill: bar.from < bound ? "var(--series-1)" : "var(--series-2)" }}
            />
            {labelled.includes(bar) && (
              <text x={placeX(bar.from) + unit / 2} y={placeY(bar.runs) - 5} text-anchor="middle">
                {span(bar.tagsUsed)}
              </text>
            )}
          </g>
        ))}
        {marked !== undefined && (
          <path d={`M${placeX(marked)} ${bottom + 3}l5 9h-10z`} style={{ fill: "var(--ink)" }} />
        )}
      </svg>
    </div>
  );
}
