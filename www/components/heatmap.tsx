import { max } from "d3-array";
import type { Table } from "./csv.ts";
import { formatNumber } from "./format.ts";
import { moveInGrid } from "./grid-keys.ts";
import { Scroller } from "./scroller.tsx";
import { tagStyle } from "./tag.tsx";
import "./matrix.css";

export interface HeatmapData {
  /** Tags. */
  rows: string[];
  columns: string[];
  /** A list for each row. */
  values: ArrayLike<number>[];
  rowLabel: string;
  columnLabel: string;
}

interface HeatmapProps extends HeatmapData {
  /** The value that gets the full colour; by default the greatest. */
  top?: number;
  colour?: string;
  /** What a cell shows; keep it to three characters or so. By default nothing. */
  cellText?: (value: number) => string;
  /** A value in full, for tips and screen readers. */
  format?: (value: number) => string;
  picked?: [row: number, column: number];
  /** Makes the cells buttons. */
  onPick?: (row: number, column: number) => void;
}

export const heatmapTable = ({ rows, columns, values, rowLabel, columnLabel }: HeatmapData): Table => [
  [`${rowLabel} / ${columnLabel}`, ...columns],
  ...rows.map((name, row) => [name, ...Array.from(values[row] ?? [])]),
];

/** Tags against tags, darker for more. */
export function Heatmap(props: HeatmapProps) {
  const { rows, columns, values, rowLabel, columnLabel, cellText, picked, onPick } = props;
  const { colour = "var(--accent)", format = formatNumber } = props;
  const top = props.top ?? max(values, (row) => max(Array.from(row))) ?? 0;

  function cell(row: number, column: number) {
    const value = values[row]?.[column] ?? 0;
    // The root shows small values too. Middle shades are skipped: no text can be read on them.
    const strength = Math.sqrt(Math.max(0, Math.min(1, value / (top || 1))));
    const strong = strength > 0.6;
    const share = !cellText ? strength : strong ? 0.7 + 0.3 * strength : strength * 0.75;
    const style = {
      background: `color-mix(in oklab, ${colour} ${Math.round(share * 100)}%, var(--surface))`,
      color: strong ? "var(--surface)" : "var(--ink)",
    };
    const title = `${rowLabel} ${rows[row]}, ${columnLabel} ${columns[column]}: ${format(value)}`;
    const isPicked = picked?.[0] === row && picked[1] === column;
    return onPick ? (
      <button
        type="button"
        class="cell"
        style={style}
        title={title}
        aria-label={title}
        aria-pressed={isPicked}
        tabIndex={(picked ? isPicked : row + column === 0) ? 0 : -1}
        onClick={() => onPick(row, column)}
      >
        {cellText?.(value)}
      </button>
    ) : (
      <span class="cell" style={style} title={title}>
        {cellText?.(value) || <span class="visually-hidden">{format(value)}</span>}
      </span>
    );
  }

  return (
    <Scroller>
      <table class="matrix heatmap" onKeyDown={moveInGrid}>
        <caption>
          ↓ {rowLabel} <span>→ {columnLabel}</span>
        </caption>
        <thead>
          <tr>
            <td />
            {columns.map((name) => (
              <th key={name} scope="col" class="tinted" style={tagStyle(name)}>
                <span>{name}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((name, row) => (
            <tr key={name}>
              <th scope="row" class="tinted" style={tagStyle(name)}>
                {name}
              </th>
              {columns.map((other, column) => (
                <td key={other}>{cell(row, column)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
