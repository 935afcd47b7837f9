import { extent, least, nice, ticks } from "d3-array";
import { useState } from "preact/hooks";
import type { Table } from "./csv.ts";
import { formatNumber } from "./format.ts";
import { useWidth } from "./use-width.ts";
import "./line-chart.css";

/** `low` and `high` draw a band around the line. */
export type Point = { x: number; y: number; low?: number; high?: number };

export interface Series {
  name: string;
  points: Point[];
  /** Any CSS colour; by default the next of the theme's. */
  colour?: string;
  /** An SVG dash array, or "none"; by default lines differ in their dashes as well as in colour. */
  dashes?: string;
  /** Marks every point, for a few measurements. */
  dots?: boolean;
}

interface LineChartProps {
  series: Series[];
  xLabel: string;
  yLabel: string;
  /** Ends that are left out follow the data. */
  xDomain?: [number | undefined, number | undefined];
  yDomain?: [number | undefined, number | undefined];
  /** "root" gives more room to the start of a run, where most happens. Both need x ≥ 0. */
  xScale?: "linear" | "root" | "log";
  /** Upright lines, such as the steps at which edits came. */
  marks?: { x: number; label: string }[];
  formatY?: (value: number) => string;
  height?: number;
}

const margin = { top: 24, right: 14, bottom: 38, left: 42 };
const defaultDashes = ["none", "6 4", "2 4", "10 3 2 3", "12 5", "1 6"];
const warps = { linear: (x: number) => x, root: Math.sqrt, log: Math.log1p };
const leastTickGap = 38;

/** The data of a chart, for `ChartFrame`. */
export function seriesTable(series: Series[], xLabel: string, yLabel: string): Table {
  const banded = series.some(({ points }) => points[0]?.low !== undefined);
  const rows = series.flatMap(({ name, points }) =>
    points.map(({ x, y, low, high }) => [name, x, y, ...(banded ? [low, high] : [])]),
  );
  return [["Series", xLabel, yLabel, ...(banded ? ["Low", "High"] : [])], ...rows];
}

/** Round numbers for an axis that is not linear, taken from the end and far enough apart to be read. */
function unevenTicks(from: number, to: number, place: (x: number) => number): number[] {
  const round = [6, 5, 4, 3, 2, 1, 0].flatMap((power) => [5, 2, 1].map((digit) => digit * 10 ** power));
  const kept = [to];
  for (const tick of round.filter((x) => x > from && x < to)) {
    const room = Math.min(place(kept.at(-1) ?? to) - place(tick), place(tick) - place(from));
    if (room >= leastTickGap) kept.push(tick);
  }
  return [...kept, from];
}

/** Lines over labelled axes, with a key that reads out the latest values or those under the pointer. */
export function LineChart(props: LineChartProps) {
  const {
    series,
    xLabel,
    yLabel,
    xScale = "linear",
    marks = [],
    formatY = formatNumber,
    height = 220,
  } = props;
  const [box, width] = useWidth();
  const [pointer, setPointer] = useState<number>();

  const lines = series.map((line, index) => ({
    ...line,
    points: line.points.filter(({ y }) => Number.isFinite(y)),
    colour: line.colour ?? `var(--series-${(index % 6) + 1})`,
    dashes: line.dashes ?? defaultDashes[index % 6],
  }));
  const all = lines.flatMap(({ points }) => points);
  const [firstX = 0, lastX = 1] = extent(all, ({ x }) => x);
  const [lowest = 0, highest = 1] = extent(all.flatMap(({ y, low = y, high = y }) => [low, high]));
  const flat = lowest === highest ? 1 : 0;
  const yTickCount = Math.max(2, Math.round(height / 60));
  const [niceLow, niceHigh] = nice(
    props.yDomain?.[0] ?? lowest - flat,
    props.yDomain?.[1] ?? highest + flat,
    yTickCount,
  );
  const [x0, x1] = [props.xDomain?.[0] ?? firstX, props.xDomain?.[1] ?? lastX];
  const [y0, y1] = [props.yDomain?.[0] ?? niceLow, props.yDomain?.[1] ?? niceHigh];

  const warp = warps[xScale];
  const [right, bottom] = [width - margin.right, height - margin.bottom];
  const placeX = (x: number) =>
    margin.left + ((warp(x) - warp(x0)) / (warp(x1) - warp(x0) || 1)) * (right - margin.left);
  const placeY = (y: number) =>
    bottom - Math.max(0, Math.min(1, (y - y0) / (y1 - y0 || 1))) * (bottom - margin.top);
  const at = (x: number, y: number) => `${placeX(x).toFixed(1)},${placeY(y).toFixed(1)}`;

  const evenTicks = () =>
    ticks(x0, x1, Math.max(2, width / 90)).filter((x) => Number.isInteger(x) || !Number.isInteger(lastX));
  const xTicks = xScale === "linear" ? evenTicks() : unevenTicks(x0, x1, placeX);
  const hovered = pointer === undefined ? undefined : least(all, ({ x }) => Math.abs(placeX(x) - pointer))?.x;
  const read = (points: Point[]) => points.findLast(({ x }) => hovered === undefined || x <= hovered);

  return (
    <div class="line-chart" ref={box}>
      <ul class="chart-key">
        {lines.map(({ name, points, colour, dashes }) => {
          const point = read(points);
          return (
            <li key={name}>
              <svg width="22" height="8" aria-hidden="true">
                <path class="line" d="M1 4h20" style={{ stroke: colour }} stroke-dasharray={dashes} />
              </svg>
              {name} {point && <b class="number">{formatY(point.y)}</b>}
            </li>
          );
        })}
      </ul>
      <svg
        width={width}
        height={height}
        role="img"
        aria-label={`${yLabel} against ${xLabel.toLowerCase()}`}
        onPointerMove={(event) =>
          setPointer(event.clientX - event.currentTarget.getBoundingClientRect().left)
        }
        onPointerLeave={() => setPointer(undefined)}
      >
        <text class="axis-label" y="11">
          {yLabel}
        </text>
        <text class="axis-label" x={right} y={height - 3} text-anchor="end">
          {hovered === undefined ? xLabel : `${xLabel}: ${formatNumber(hovered)}`}
        </text>
        {ticks(y0, y1, yTickCount).map((y) => (
          <g key={y} transform={`translate(0 ${placeY(y)})`}>
            <path class="grid" d={`M${margin.left} 0H${right}`} />
            <text x={margin.left - 7} dy="0.35em" text-anchor="end">
              {all.length > 0 && y.toLocaleString("en-GB", { maximumFractionDigits: 6 }).replace("-", "−")}
            </text>
          </g>
        ))}
        <path class="axis" d={`M${margin.left} ${bottom}H${right}`} />
        {xTicks.map((x) => (
          <g key={x} transform={`translate(${placeX(x)} ${bottom})`}>
            <path class="axis" d="M0 0v4" />
            <text y="17" text-anchor="middle">
              {formatNumber(x)}
            </text>
          </g>
        ))}
        {marks.map(({ x, label }, index) => (
          <g key={index} transform={`translate(${placeX(x)} 0)`}>
            <path class="mark" d={`M0 ${margin.top}V${bottom}`} />
            <text
              x={placeX(x) < width / 2 ? 4 : -4}
              y={bottom - 5}
              text-anchor={placeX(x) < width / 2 ? "start" : "end"}
            >
              {label}
            </text>
          </g>
        ))}
        {hovered !== undefined && <path class="axis" d={`M${placeX(hovered)} ${margin.top}V${bottom}`} />}
        {lines.toReversed().map(({ name, points, colour, dashes, dots }) => {
          const band = [
            ...points.map(({ x, y, high = y }) => at(x, high)),
            ...points.map(({ x, y, low = y }) => at(x, low)).reverse(),
          ];
          const marked = dots ? points : [read(points) ?? []].flat();
          return (
            <g key={name} style={{ color: colour }}>
              {points[0]?.low !== undefined && <polygon class="band" points={band.join(" ")} />}
              <polyline
                class="line"
                points={points.map(({ x, y }) => at(x, y)).join(" ")}
                stroke-dasharray={dashes}
              />
              {marked.map(({ x, y }, index) => (
                <circle key={index} cx={placeX(x)} cy={placeY(y)} r="4" />
              ))}
            </g>
          );
        })}
      </svg>
    </div>
  );
}
