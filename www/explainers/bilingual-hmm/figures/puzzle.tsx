import { Segmented } from "../../../components/controls.tsx";
import { SentencePair } from "../../../components/sentence-pair.tsx";
import { Tag, tagMeaning } from "../../../components/tag.tsx";
import { useQuery } from "../../../engine/hooks.ts";
import type { SentenceView, WordView } from "../../../engine/types.ts";
import { defineFigure, type FigureProps, useFigureRun } from "../../../figures/figure.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { oneOf, riddles, wholeDictionary } from "../experiments.ts";
import { Named } from "../parts.tsx";

const initial = { word: "kosa", guess: "" };
const words = Object.keys(riddles) as (keyof typeof riddles)[];
const riddleOf = (word: string) => riddles[oneOf(words, word)];

/** What the dictionary alone says: a tag only where it allows no other. */
const lookUp = (word: WordView): WordView => ({
  ...word,
  tag: word.allowed.length === 1 ? word.allowed[0] : undefined,
  certainty: undefined,
});

function Entry({ word }: { word: WordView }) {
  return (
    <>
      {word.allowed.map((tag, index) => (
        <span key={tag}>
          {index > 0 && " or "}
          <Tag name={tag} />
        </span>
      ))}
    </>
  );
}

function Verdict({
  word,
  partner,
  guess,
  trained,
}: {
  word: WordView;
  partner: WordView;
  guess: string;
  trained: boolean;
}) {
  return (
    <>
      <p>
        <strong>{guess === word.gold ? "Right." : "Not this time."}</strong> Its translation{" "}
        <i>{partner.word}</i> can {partner.allowed.length === 1 && "only "}be <Entry word={partner} />, so
        just one tag suits both.
      </p>
      <p class="hint">
        {trained && word.tag ? (
          <>
            The model, which has just read the stories in your browser, says <Tag name={word.tag} />.
          </>
        ) : (
          "The model is still reading the stories…"
        )}
      </p>
    </>
  );
}

function View({ state, set }: FigureProps<typeof initial>) {
  const { side, sentence: index, position } = riddleOf(state.word);
  const run = useFigureRun(wholeDictionary);
  const answer = useQuery(run, "sentence", [index], 200);
  const sides = run.overview.value?.sides;
  const word = answer?.index === index ? answer.sides[side]?.[position] : undefined;
  const link = answer?.links[0]?.find((link) => (side === 0 ? link.target : link.source) === position);
  const facing = { side: 1 - side, position: (side === 0 ? link?.source : link?.target) ?? 0 };
  const partner = answer?.sides[facing.side]?.[facing.position];

  function riddle() {
    if (!answer || !sides || !word || !partner) return <Waiting refusal={run.refusal.value} />;
    const looked: SentenceView = { ...answer, sides: answer.sides.map((words) => words.map(lookUp)) };
    const guessed = word.allowed.includes(state.guess);
    const shown = guessed
      ? { sentence: looked, sides, marked: [{ side, position }, facing] }
      : {
          sentence: { ...looked, sides: looked.sides.slice(side, side + 1), links: [] },
          sides: sides.slice(side, side + 1),
          marked: [{ side: 0, position }],
        };
    return (
      <>
        <SentencePair {...shown} hideKey />
        <div class="hmm-verdict">
          <p>
            The dictionary allows <i>{word.word}</i> to be <Entry word={word} />. Which is it here?
          </p>
          <div class="row no-print">
            {word.allowed.map((tag) => (
              <button
                key={tag}
                type="button"
                class={tag === state.guess ? "button primary" : "button"}
                aria-pressed={tag === state.guess}
                onClick={() => set({ guess: tag })}
              >
                {tag === "ADP" ? "preposition" : tagMeaning(tag)}
              </button>
            ))}
          </div>
          <div role="status">
            {guessed && <Verdict {...{ word, partner }} guess={state.guess} trained={run.done.value} />}
          </div>
        </div>
      </>
    );
  }

  return (
    <>
      <div class="hmm-controls no-print">
        <Named name="Word">
          <Segmented
            label="Word"
            options={words.map((word) => [word, word] as const)}
            value={oneOf(words, state.word)}
            onChange={(word) => set({ word, guess: "" })}
          />
        </Named>
      </div>
      {riddle()}
    </>
  );
}

export default defineFigure({
  title: "Ambiguous here, clear there",
  task: "Guess the marked word’s part of speech. Then you may see the translation.",
  initial,
  View,
  playground({ word }) {
    const { sentence, ...place } = riddleOf(word);
    return { experiment: wholeDictionary, view: { sentence, word: place } };
  },
});
