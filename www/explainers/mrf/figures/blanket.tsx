import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Problem } from "../../../components/problem.tsx";
import { RunControls } from "../../../components/run-controls.tsx";
import { sentenceTable } from "../../../components/sentence-pair.tsx";
import { useQuery } from "../../../engine/hooks.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps, useFigureRun } from "../../../figures/figure.ts";
import { LanguageChoice } from "../choices.tsx";
import { redCan, withWholeDictionary } from "../experiments.ts";
import { FactorGraph, FactorKey } from "../factor-graph.tsx";
import { Weights } from "../weights.tsx";

const initial = { language: "fr", side: 0, position: redCan.position };

function View({ state, set }: FigureProps<typeof initial>) {
  const run = useFigureRun(withWholeDictionary(state.language), { pace: 3 });
  const sentence = useQuery(run, "sentence", [redCan.sentence]);
  const side = clamp(state.side, 0, 1);
  const words = sentence?.sides[side] ?? [];
  const position = clamp(state.position, 0, words.length - 1);
  const explanation = useQuery(run, "explain", sentence && [side, redCan.sentence, position]);

  return (
    <>
      <div class="row no-print">
        <LanguageChoice
          label="Translation"
          codes={["fr", "de", "sr"]}
          value={state.language}
          onChange={(language) => set({ ...initial, language })}
        />
      </div>
      <RunControls runs={[run]} />
      {run.refusal.value && <Problem refusal={run.refusal.value} />}
      {sentence && (
        <ChartFrame
          title="The field of one sentence pair"
          howToRead="Each square is a factor, which scores the two things that it joins. The bold ones lead from the chosen tag to its Markov blanket."
          table={() => sentenceTable(sentence, run.overview.value?.sides ?? [])}
        >
          <FactorKey />
          <FactorGraph sentence={sentence} selected={{ side, position }} onSelect={set} />
        </ChartFrame>
      )}
      {explanation && (
        <Weights
          word={words[position]?.word ?? ""}
          explanation={explanation}
          howToRead={
            explanation.candidates.length > 1
              ? "A bar to the right speaks for a tag, and one to the left against it. The weights in a column add up."
              : "The dictionary allows this word one tag, so it has nothing to decide. It still speaks to its neighbours."
          }
        />
      )}
    </>
  );
}

export default defineFigure({
  title: "The factor graph and a Markov blanket",
  task: "See which factors speak for “can” as a noun, and which as a verb. Then pick another tag.",
  initial,
  View,
  playground: ({ language }) => ({
    experiment: withWholeDictionary(language),
    view: { sentence: redCan.sentence },
  }),
});
