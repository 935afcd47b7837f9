import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { Ablation } from "../ablation.tsx";
import { LanguageChoice, NewSeed, seedOf } from "../choices.tsx";
import { withEnglish } from "../experiments.ts";

const initial = { language: "de", seed: 1 };

function View({ state, set }: FigureProps<typeof initial>) {
  return (
    <>
      <div class="row no-print">
        <LanguageChoice
          label="Language"
          codes={["de", "fr", "sr"]}
          value={state.language}
          onChange={(language) => set({ language })}
        />
        <NewSeed label="New seeds" onChange={(seed) => set({ seed })} />
      </div>
      <Ablation
        title="Accuracy on the text that is linked to English"
        ingredient="The extra links"
        names={["Every link", "No crossings"]}
        experiment={(included, seed) => withEnglish(state.language, included, seed)}
        firstSeed={seedOf(state.seed)}
      />
    </>
  );
}

export default defineFigure({
  title: "What crossing links add",
  task: "Draw new seeds, and see whether the gain comes back. Then try French, whose word order is closer to English.",
  initial,
  View,
  playground: ({ language, seed }) => ({ experiment: withEnglish(language, true, seedOf(seed)) }),
});
