import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Segmented } from "../../../components/controls.tsx";
import { Lattice, latticeTable } from "../../../components/lattice.tsx";
import { SentencePager } from "../../../components/sentence-pager.tsx";
import type { WordView } from "../../../engine/types.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { latticeSentence, pruning, sentenceAt, sentenceCount, usualSize } from "../experiments.ts";
import { DictionarySlider, Translation } from "../parts.tsx";
import { useSentence } from "../use-reading.ts";

const initial = { step: 1, sentence: latticeSentence, dictionary: usualSize };

const steps = [
  [1, "1. Any tag"],
  [2, "2. Dictionary"],
  [3, "3. Links"],
] as const;

const readings = [
  "Until something rules a tag out, a word may take it. Each path from left to right is one way to tag the sentence.",
  "A word that the dictionary lists keeps only the tags of its entry. The others keep them all.",
  "A projected tag that is still there pushes out the rest. One that the dictionary has ruled out is ignored.",
];

function atStep(word: WordView, step: number, tags: string[]): WordView {
  if (step === 3) return word;
  const allowed = step === 2 ? word.allowed : tags;
  return { ...word, allowed, lattice: allowed, projected: undefined };
}

function View({ state, set }: FigureProps<typeof initial>) {
  const [step, index] = [1 + clamp(state.step - 1, 0, 2), sentenceAt(state.sentence)];
  const { reading, refusal } = useSentence(pruning(state.dictionary), index);
  if (!reading) return <Waiting refusal={refusal} />;
  const words = reading.words.map((word) => atStep(word, step, reading.tags));
  const widths = words.map(({ lattice }) => lattice.length);
  const paths = widths.reduce((product, width) => product * BigInt(width), 1n);

  return (
    <>
      <div class="row apart no-print">
        <Segmented label="Step" options={steps} value={step} onChange={(step) => set({ step })} />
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
          <Lattice words={words} tags={reading.tags} bare />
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
  task: "Go through the three steps, and watch the number of paths.",
  initial,
  View,
  playground: ({ sentence, dictionary }) => ({
    experiment: pruning(dictionary),
    view: { sentence: sentenceAt(sentence), layout: "lattice" },
  }),
});
