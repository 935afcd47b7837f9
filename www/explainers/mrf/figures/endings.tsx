import { Check } from "../../../components/controls.tsx";
import { Problem } from "../../../components/problem.tsx";
import { useQuery } from "../../../engine/hooks.ts";
import { defineFigure, type FigureProps, useFigureRun } from "../../../figures/figure.ts";
import { alone, withFirstSentence } from "../experiments.ts";
import { Weights } from "../weights.tsx";

const initial = { word: "zorpent", spelling: true };
const suggestions = ["zorpent", "zorpeur", "zorpait", "zorpeau", "zorpement"];
const longestWord = 30;

const wordOf = (typed: string) =>
  [...(typed.match(/\S+/)?.[0] ?? initial.word)].slice(0, longestWord).join("");

/** A sentence of one word has no other order, so the model learns nothing from it. */
const experimentOf = ({ word, spelling }: typeof initial) =>
  withFirstSentence(alone("fr", spelling), [wordOf(word)]);

function View({ state, set }: FigureProps<typeof initial>) {
  const run = useFigureRun(experimentOf(state));
  const explanation = useQuery(run, "explain", [0, 0, 0]);
  return (
    <>
      <div class="row no-print">
        <input
          class="input"
          aria-label="An invented French word"
          size={12}
          maxLength={longestWord}
          autocapitalize="none"
          spellcheck={false}
          value={state.word}
          onInput={(event) => set({ word: event.currentTarget.value })}
        />
        {suggestions.map((word) => (
          <button key={word} type="button" class="button" lang="fr" onClick={() => set({ word })}>
            {word}
          </button>
        ))}
      </div>
      <div class="no-print">
        <Check
          label="Use prefixes and suffixes"
          checked={state.spelling}
          onChange={(spelling) => set({ spelling })}
        />
      </div>
      {run.refusal.value && <Problem refusal={run.refusal.value} />}
      <div style={{ minHeight: "19rem" }}>
        {explanation && (
          <Weights
            word={wordOf(state.word)}
            explanation={explanation}
            howToRead="Each row is a piece of the word to which the model has given weight. Where there is none, all the tags that the word may take are equally likely."
          />
        )}
      </div>
    </>
  );
}

export default defineFigure({
  title: "Tagging a word by its spelling",
  task: "Invent a French word, or change the ending of this one. Then switch prefixes and suffixes off.",
  initial,
  View,
  playground: (state) => ({ experiment: experimentOf(state), view: { word: { side: 0, position: 0 } } }),
});
