import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Segmented } from "../../../components/controls.tsx";
import { Lattice, latticeTable } from "../../../components/lattice.tsx";
import { SentencePager } from "../../../components/sentence-pager.tsx";
import { useWidth } from "../../../components/use-width.ts";
import type { WordView } from "../../../engine/types.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { useFilm } from "../../../figures/film.tsx";
import { useSentence } from "../../../figures/use-reading.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { latticeSentence, pruning, sentenceAt, sentenceCount, usualSize } from "../experiments.ts";
import { DictionarySlider, Translation } from "../parts.tsx";
import { UprightLattice } from "../upright-lattice.tsx";

const initial = { step: 3, sentence: latticeSentence, dictionary: usualSize };

const steps = [
  [1, "1. Any tag"],
  [2, "2. Dictionary"],
  [3, "3. Links"],
] as const;

const readings = [
  "Until something rules a tag out, a word may take it. Each path from the first word to the last is one way to tag the sentence.",
  "A word that the dictionary lists keeps only the tags of its entry. The others keep them all.",
  "A projected tag that is still there pushes out the rest. One that the dictionary has ruled out is ignored.",
];

function atStep(word: WordView, step: number, tags: string[]): WordView {
  if (step === 3) return word;
  const allowed = step === 2 ? word.allowed : tags;
  return { ...word, allowed, lattice: allowed, projected: undefined };
}

/** The least width of a word's column. */
const columnWidth = 82;

/** Across the page where the whole sentence fits, and down it where it does not. */
function FittedLattice({ words, tags }: { words: WordView[]; tags: string[] }) {
  const [box, width] = useWidth();
  return (
    <div ref={box}>
      {width >= columnWidth * words.length ? (
        <Lattice words={words} tags={tags} bare />
      ) : (
        width > 0 && <UprightLattice words={words} tags={tags} width={width} />
      )}
    </div>
  );
}

function View({ state, set }: FigureProps<typeof initial>) {
  const index = sentenceAt(state.sentence);
  const { reading, refusal } = useSentence(pruning(state.dictionary), index);
  const film = useFilm(1, { milliseconds: () => 1700, ready: Boolean(reading), autoplay: state.step === 3 });
  const step = 1 + (film.playhead ?? clamp(state.step - 1, 0, 2));
  if (!reading) return <Waiting refusal={refusal} />;
  const words = reading.words.map((word) => atStep(word, step, reading.tags));
  const widths = words.map(({ lattice }) => lattice.length);
  const paths = widths.reduce((product, width) => product * BigInt(width), 1n);

  return (
    <>
      <div class="row apart no-print">
        <Segmented
          label="Step"
          options={steps}
          value={step}
          onChange={(step) => {
            film.stop();
            set({ step });
          }}
        />
        <DictionarySlider size={state.dictionary} onChange={(dictionary) => set({ dictionary })} />
        <SentencePager index={index} count={sentenceCount} go={(sentence) => set({ sentence })} />
      </div>
      <ChartFrame
        title={`The lattice after step ${step}`}
        howToRead={readings[step - 1]}
        table={() => latticeTable(words, reading.tags)}
      >
        <Translation sentence={reading.sentence} />
        <div class={step === 3 ? "few-paths" : undefined}>
          <FittedLattice words={words} tags={reading.tags} />
        </div>
        <p class="gauge path-count" role="status">
          <span class="number">{widths.join(" × ")} =</span>{" "}
          <b class="number">
            {paths.toLocaleString("en-GB")} {paths === 1n ? "path" : "paths"}
          </b>
        </p>
      </ChartFrame>
    </>
  );
}

export default defineFigure({
  title: "Pruning a lattice in three steps",
  task: "Go back through the three steps, and watch the number of paths. Then shrink the dictionary.",
  initial,
  View,
  playground: ({ sentence, dictionary }) => ({
    experiment: pruning(dictionary),
    view: { sentence: sentenceAt(sentence), layout: "lattice" },
  }),
});
