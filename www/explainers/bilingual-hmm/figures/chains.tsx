import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Slider } from "../../../components/controls.tsx";
import { accuracyPoints } from "../../../components/curves.ts";
import { formatAccuracy } from "../../../components/format.ts";
import { RunControls } from "../../../components/run-controls.tsx";
import { SentencePager } from "../../../components/sentence-pager.tsx";
import { sentenceTable } from "../../../components/sentence-pair.tsx";
import { useQuery } from "../../../engine/hooks.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps, useFigureRun } from "../../../figures/figure.ts";
import { useLatest } from "../../../figures/use-latest.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { ChainDiagram } from "../chain-diagram.tsx";
import { disturbed, sentenceCount } from "../experiments.ts";
import "../figures.css";

const initial = { cut: 0, sentence: 2 };
const indexOf = ({ sentence }: typeof initial) => clamp(sentence, 0, sentenceCount - 1);

function View({ state, set }: FigureProps<typeof initial>) {
  const run = useFigureRun(disturbed(state), { pace: 5 });
  const sentence = useLatest(useQuery(run, "sentence", [indexOf(state)]));
  const sides = useLatest(run.overview.value?.sides);
  const accuracy = accuracyPoints(run.curve.value).at(-1)?.y;
  return (
    <>
      <div class="hmm-controls no-print">
        <Slider
          label="Links cut"
          value={clamp(state.cut, 0, 100)}
          max={100}
          step={25}
          format={(value) => `${value}%`}
          onChange={(cut) => set({ cut })}
        />
        <RunControls runs={[run]} />
        <SentencePager index={indexOf(state)} count={sentenceCount} go={(sentence) => set({ sentence })} />
      </div>
      {sentence && sides && !run.refusal.value ? (
        <ChartFrame
          title={`Serbian tags right, in all the stories: ${accuracy ? formatAccuracy(accuracy) : "…"}`}
          howToRead="Each tag leads to the next tag and to its own word. A thick bar ties two tags that are chosen together."
          table={() => sentenceTable(sentence, sides)}
        >
          <ChainDiagram sentence={sentence} names={sides.map(({ name }) => name)} />
        </ChartFrame>
      ) : (
        <Waiting refusal={run.refusal.value} />
      )}
    </>
  );
}

export default defineFigure({
  title: "Two chains, tied by links",
  task: "Let it finish, and note the score. Then cut all the links, so that each chain is on its own.",
  initial,
  View,
  playground: (state) => ({ experiment: disturbed(state), view: { sentence: indexOf(state) } }),
});
