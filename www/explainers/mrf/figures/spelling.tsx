import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { Ablation } from "../ablation.tsx";
import { LanguageChoice, NewSeed, seedOf } from "../choices.tsx";
import { alone } from "../experiments.ts";

const initial = { language: "fr", seed: 1 };

function View({ state, set }: FigureProps<typeof initial>) {
  return (
    <>
      <div class="row no-print">
        <LanguageChoice
          label="Language"
          codes={["fr", "de", "en", "sr"]}
          value={state.language}
          onChange={(language) => set({ language })}
        />
        <NewSeed label="New seeds" onChange={(seed) => set({ seed })} />
      </div>
      <Ablation
        title="Accuracy on new sentences"
        ingredient="Prefixes and suffixes"
        names={["With spelling", "Whole words only"]}
        experiment={(included, seed) => alone(state.language, included, seed)}
        firstSeed={seedOf(state.seed)}
      />
    </>
  );
}

export default defineFigure({
  title: "What prefixes and suffixes add",
  task: "French gains from its spelling. Does English?",
  initial,
  View,
  playground: ({ language, seed }) => ({ experiment: alone(language, true, seedOf(seed)) }),
});
