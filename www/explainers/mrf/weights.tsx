import { ChartFrame } from "../../components/chart-frame.tsx";
import { FactorBars, factorTable } from "../../components/factor-bars.tsx";
import type { Explanation } from "../../engine/types.ts";

interface WeightsProps {
  word: string;
  explanation: Explanation;
  howToRead: string;
}

/** Weights below this are shown as zero. */
const negligible = 0.005;

/** The weights that decide a word's tag, without those that have nothing to say. */
export function Weights({ word, explanation, howToRead }: WeightsProps) {
  const factors = explanation.factors.filter(({ values }) =>
    values.some((value) => Math.abs(value) >= negligible),
  );
  return (
    <ChartFrame title={`What decides “${word}”`} howToRead={howToRead} table={() => factorTable(explanation)}>
      <FactorBars explanation={{ ...explanation, factors }} />
    </ChartFrame>
  );
}
