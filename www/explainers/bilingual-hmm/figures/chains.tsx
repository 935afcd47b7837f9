import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Slider } from "../../../components/controls.tsx";
import { RunControls } from "../../../components/run-controls.tsx";
import { SentencePager } from "../../../components/sentence-pager.tsx";
import { sentenceTable } from "../../../components/sentence-pair.tsx";
import { useQuery } from "../../../engine/hooks.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps, useFigureRun } from "../../../figures/figure.ts";
import { accuracyNow, Scores, useFinalAccuracy } from "../../../figures/scores.tsx";
import { useLatest } from "../../../figures/use-latest.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { ChainDiagram } from "../chain-diagram.tsx";
import { disturbed, sentenceCount } from "../experiments.ts";
import "../figures.css";

const initial = { cut: 0, sentence: 2 };
const indexOf = ({ sentence }: typeof initial) => clamp(sentence, 0, sentenceCount - 1);

function View({ state, set }: FigureProps<typeof initial>) {
  const run = useFigureRun(disturbed(state), { pace: 4 });
  const sentence = useLatest(useQuery(run, "sentence", [indexOf(state)]));
  const sides = useLatest(run.overview.value?.sides);
  const cut = clamp(state.cut, 0, 100);
  const live = { percent: accuracyNow(run), live: true };
  const other = { percent: useFinalAccuracy(disturbed({ cut: cut > 0 ? 0 : 100 })) };
  const scores = [
    { name: "With every link", ...(cut > 0 ? other : live) },
    { name: cut % 100 ? `With ${cut}% cut` : "With no links", ...(cut > 0 ? live : other) },
  ];
  return (
    <>
      <div class="hmm-controls no-print">
        <Slider
          label="Links cut"
          value={cut}
          max={100}
          step={25}
          format={(value) => `${value}%`}
          onChange={(cut) => set({ cut })}
        />
        <RunControls runs={[run]} />
        <SentencePager index={indexOf(state)} count={sentenceCount} go={(sentence) => set({ sentence })} />
      </div>
      <Scores title="Serbian tags right, in all the stories" scores={scores} />
      {sentence && sides && !run.refusal.value ? (
        <ChartFrame
          title="One sentence, as the model tags it now"
          howToRead="Each tag leads to the next tag and to its own word. A thick bar ties two tags that are chosen together. A wrong tag is struck out, with the right one in red."
          table={() => sentenceTable(sentence, sides)}
        >
          <ChainDiagram sentence={sentence} names={sides.map(({ name }) => name)} showGold />
        </ChartFrame>
      ) : (
        <Waiting refusal={run.refusal.value} />
      )}
    </>
  );
}

export default defineFigure({
  title: "Two chains, tied by links",
  task: "Cut all the links, so that each chain is on its own, and see which tags go wrong.",
  initial,
  View,
  playground: (state) => ({ experiment: disturbed(state), view: { sentence: indexOf(state) } }),
});
