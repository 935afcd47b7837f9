import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { bilingual, monolingual } from "../../bilingual-hmm/experiments.ts";
import { serbianSentence } from "../experiments.ts";
import { Learner, sentenceAt } from "../learner.tsx";

const initial = { sentence: serbianSentence };

function View({ state, set }: FigureProps<typeof initial>) {
  return (
    <Learner
      shown={["With English", bilingual()]}
      baseline={["From text alone", monolingual()]}
      sentence={state.sentence}
      go={(sentence) => set({ sentence })}
    />
  );
}

export default defineFigure({
  title: "Learning from a translation",
  task: "Go through a few sentences. Where a mistake is left, see whether the linked word shares it.",
  initial,
  View,
  playground: ({ sentence }) => ({ experiment: bilingual(), view: { sentence: sentenceAt(sentence) } }),
});
