import { Segmented } from "../../../components/controls.tsx";
import { SentencePair } from "../../../components/sentence-pair.tsx";
import { Tag } from "../../../components/tag.tsx";
import { TagPicker } from "../../../components/tag-picker.tsx";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { useSentence } from "../../../figures/use-reading.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { puzzle, riddles } from "../experiments.ts";
import { Either, retagged } from "../parts.tsx";

const initial = { riddle: 0, guess: "" };

const morals = [
  "The dictionary could not choose between “eye” and “around”. The link could.",
  "Serbian says that “rain falls”. The link is sound, but the tag does not survive the journey, and only the dictionary can tell.",
  "It helps to form the past tense, and English has no word for it here. Neither witness can tell you that: it has to be learned from other sentences.",
];

const riddleAt = (index: number) => riddles[index] ?? riddles[0];

function View({ state, set }: FigureProps<typeof initial>) {
  const index = clamp(state.riddle, 0, riddles.length - 1);
  const { reading, refusal } = useSentence(puzzle, riddleAt(index).sentence);
  const shown = riddles.findIndex(({ sentence }) => sentence === reading?.sentence.index);
  const { position } = riddleAt(shown);
  const word = reading?.words[position];
  if (!reading || !word) return <Waiting refusal={refusal} />;
  const guess = shown === index ? state.guess : "";
  const isRight = guess === word.gold;

  return (
    <>
      <div class="row no-print">
        <Segmented
          label="Word"
          options={riddles.map((_, number) => [number, `Word ${number + 1}`] as const)}
          value={index}
          onChange={(riddle) => set({ riddle, guess: "" })}
        />
      </div>
      <SentencePair
        sentence={retagged(reading.sentence, (_, at) => (at === position && guess) || undefined)}
        sides={reading.sides}
        marked={[{ side: 0, position }]}
        showGold
        hideKey
      />
      <div class="abreast">
        <p class="witness link-witness">
          <b>The link says</b>
          <span>{word.projected ? <Tag name={word.projected} /> : "nothing"}</span>
        </p>
        <p class="witness dictionary-witness">
          <b>The dictionary says</b>
          <span>
            <Either tags={word.allowed} />
          </span>
        </p>
      </div>
      <div class="row no-print">
        <span>
          So what is <i lang="sr">{word.word}</i>?
        </span>
        <TagPicker
          label="Your answer"
          tags={reading.tags.filter((tag) => word.allowed.includes(tag) || tag === word.projected)}
          chosen={[guess]}
          onToggle={(tag, wanted) => set({ guess: wanted ? tag : "" })}
        />
      </div>
      <p class="ruling" role="status">
        {guess && (
          <>
            <b class={isRight ? "kept" : "lost"}>{isRight ? "Yes" : "No"},</b> it is{" "}
            <Tag name={word.gold ?? ""} />. {morals[index]}{" "}
            {index + 1 < riddles.length && (
              <button
                type="button"
                class="text-button no-print"
                onClick={() => set({ riddle: index + 1, guess: "" })}
              >
                Next word
              </button>
            )}
          </>
        )}
      </p>
    </>
  );
}

export default defineFigure({
  title: "Two witnesses",
  task: "Tag the highlighted word. There are three to try.",
  initial,
  View,
  playground: ({ riddle }) => {
    const { sentence, position } = riddleAt(clamp(riddle, 0, riddles.length - 1));
    return { experiment: puzzle, view: { sentence, word: { side: 0, position } } };
  },
});
