import { Segmented } from "../../../components/controls.tsx";
import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { oneOf } from "../../bilingual-hmm/experiments.ts";
import { Named } from "../../bilingual-hmm/parts.tsx";
import { dictionarySizes, guessing, serbianSentence, textAlone } from "../experiments.ts";
import { Learner, sentenceAt } from "../learner.tsx";

const initial = { entries: 100, sentence: serbianSentence };

function View({ state, set }: FigureProps<typeof initial>) {
  const entries = oneOf(dictionarySizes, state.entries);
  return (
    <>
      <div class="no-print">
        <Named name="Words in the dictionary">
          <Segmented
            label="Words in the dictionary"
            options={dictionarySizes.map((size) => [size, size ? String(size) : "all"] as const)}
            value={entries}
            onChange={(entries) => set({ entries })}
          />
        </Named>
      </div>
      <Learner
        shown={["From text alone", textAlone(entries)]}
        baseline={["By guessing", guessing(entries)]}
        sentence={state.sentence}
        go={(sentence) => set({ sentence })}
      />
    </>
  );
}

export default defineFigure({
  title: "Learning from text alone",
  task: "Give it a larger dictionary. How much of the gain would guessing have had anyway?",
  initial,
  View,
  playground: ({ entries, sentence }) => ({
    experiment: textAlone(oneOf(dictionarySizes, entries)),
    view: { sentence: sentenceAt(sentence) },
  }),
});
