import { useState } from "preact/hooks";
import type { Explanation } from "../engine/types.ts";
import type { Table } from "./csv.ts";
import { formatNumber, formatShare, withoutOverrides } from "./format.ts";
import { Scroller } from "./scroller.tsx";
import { Tag, tagStyle } from "./tag.tsx";
import { useWidth } from "./use-width.ts";
import "./factor-bars.css";

interface FactorBarsProps {
  explanation: Explanation;
  /** Candidates to show however unlikely they are, such as the right one. */
  keep?: (string | undefined)[];
}

export const factorTable = ({ candidates, factors, probabilities }: Explanation): Table => [
  ["Kind", "Factor", ...candidates],
  ...factors.map(({ kind, label, values }) => [kind, label, ...values]),
  ["", "Probability", ...probabilities],
];

/** A share of the cell's width; with `signed`, from its middle. */
function Bar({ share, signed, text }: { share: number; signed?: boolean; text: string }) {
  const length = Math.abs(share) * (signed ? 50 : 100);
  const start = signed ? (share < 0 ? 50 - length : 50) : 0;
  return (
    <>
      <span class={signed ? "bar signed" : "bar"}>
        <span style={{ width: `${length}%`, marginLeft: `${start}%` }} />
      </span>
      <span class="number">{text}</span>
    </>
  );
}

/** Why a word has its tag: a row for each factor, a column for each of the likeliest tags. */
export function FactorBars({ explanation, keep = [] }: FactorBarsProps) {
  const { candidates, additive, factors, probabilities } = explanation;
  const [box, width] = useWidth();
  const [showAll, setShowAll] = useState(false);
  const room = width < 420 ? 3 : 4;
  const rank = (index: number) => Number(keep.includes(candidates[index])) + (probabilities[index] ?? 0);
  const likeliest = [...candidates.keys()].sort((a, b) => rank(b) - rank(a));
  // In the tag set's order, so that columns do not change places as the model learns.
  const shown = likeliest.slice(0, showAll ? undefined : room).sort((a, b) => a - b);
  const largest = (values: number[]) => Math.max(...shown.map((index) => Math.abs(values[index] ?? 0)));
  const largestWeight = Math.max(...factors.map(({ values }) => largest(values)));

  return (
    <div class="factor-bars" ref={box}>
      <Scroller>
        <table style={{ "--columns": String(shown.length) }}>
          <thead>
            <tr>
              <td />
              {shown.map((index) => (
                <th key={index} scope="col">
                  <Tag name={candidates[index] ?? ""} />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {factors.map(({ kind, label, values }, row) => (
              <tr key={row} style={{ "--bar": `var(--${kind})` }}>
                <th scope="row">
                  <span class="operator">{row > 0 && (additive ? "+" : "×")}</span>
                  {withoutOverrides(label)}
                  {kind !== factors[row - 1]?.kind && <span class="factor-kind">{kind}</span>}
                </th>
                {shown.map((index) => {
                  const value = values[index] ?? 0;
                  const share = value / ((additive ? largestWeight : largest(values)) || 1);
                  const text = formatNumber(Number(additive ? value.toFixed(2) : value.toPrecision(2)) + 0);
                  return (
                    <td key={index}>
                      <Bar share={share} signed={additive} text={text} />
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row">
                <span class="operator">→</span>probability
              </th>
              {shown.map((index) => (
                <td key={index} class="tinted" style={tagStyle(candidates[index])}>
                  <Bar share={probabilities[index] ?? 0} text={formatShare(probabilities[index] ?? 0)} />
                </td>
              ))}
            </tr>
          </tfoot>
        </table>
      </Scroller>
      {candidates.length > room && (
        <button type="button" class="text-button no-print" onClick={() => setShowAll(!showAll)}>
          {showAll ? "Show the likeliest tags" : `Show all ${candidates.length} tags`}
        </button>
      )}
    </div>
  );
}
