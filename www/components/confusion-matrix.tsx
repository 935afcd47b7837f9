import type { Evaluation } from "../engine/types.ts";
import { ChartFrame } from "./chart-frame.tsx";
import { plural } from "./format.ts";
import { Heatmap, heatmapTable } from "./heatmap.tsx";

interface ConfusionMatrixProps {
  evaluation: Evaluation;
  picked?: [row: number, column: number];
  onPick?: (row: number, column: number) => void;
}

const countText = (count: number) =>
  count === 0 ? "" : count < 1000 ? String(count) : `${Math.round(count / 1000)}k`;

/** Right tags against the model's. The commonest mistake gets the full colour. */
export function ConfusionMatrix({
  evaluation: { confusion, rightRows },
  picked,
  onPick,
}: ConfusionMatrixProps) {
  const data = { ...confusion, rowLabel: "Right tag", columnLabel: "Model’s tag" };
  const mistakes = confusion.values.flatMap((counts, row) =>
    counts.filter((_, column) => rightRows[column] !== row),
  );
  return (
    <ChartFrame
      title="What is taken for what"
      howToRead={`A dark cell where the two tags differ is a common mistake.${onPick ? " Pick a cell to see its sentences." : ""}`}
      table={() => heatmapTable(data)}
    >
      <Heatmap
        {...{ ...data, picked, onPick }}
        top={mistakes.reduce((most, count) => Math.max(most, count), 1)}
        cellText={countText}
        format={(count) => plural(count, "word")}
      />
    </ChartFrame>
  );
}
