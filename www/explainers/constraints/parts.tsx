// Small pieces that several of this explainer's figures use.
import type { ComponentChildren } from "preact";
import { Slider } from "../../components/controls.tsx";
import { formatAccuracy } from "../../components/format.ts";
import { Tag } from "../../components/tag.tsx";
import type { SentenceView, WordView } from "../../engine/types.ts";
import { dictionarySizes } from "./experiments.ts";
import "./constraints.css";

/** A number of the engine's, large, over what it measures. */
export const Gauge = ({ percent, children }: { percent?: number; children: ComponentChildren }) => (
  <p class="gauge">
    <b class="number">{percent === undefined ? "–" : formatAccuracy(percent)}</b> {children}
  </p>
);

/** "NOUN or VERB". */
export const Either = ({ tags }: { tags: string[] }) => (
  <>{tags.map((tag, index) => [index > 0 && " or ", <Tag key={tag} name={tag} />])}</>
);

export function Translation({ sentence }: { sentence: SentenceView }) {
  const words = sentence.sides[1]?.map(({ word }) => word) ?? [];
  return <p class="translation">“{words.join(" ").replace(/ (?=[.,!?:;]|'s|n't)/g, "")}”</p>;
}

/** The sentence with other tags on the target's words than the untrained model's. */
export function retagged(
  sentence: SentenceView,
  tagOf: (word: WordView, position: number) => string | undefined,
): SentenceView {
  const [target = [], ...sources] = sentence.sides;
  const words = target.map((word, position) => ({
    ...word,
    tag: tagOf(word, position),
    certainty: undefined,
    before: undefined,
  }));
  return { ...sentence, sides: [words, ...sources] };
}

export function DictionarySlider({ size, onChange }: { size: number; onChange: (size: number) => void }) {
  const last = dictionarySizes.length - 1;
  const describe = (index: number) =>
    index === 0 ? "none" : index === last ? "every word" : `${dictionarySizes[index]} words`;
  return (
    <Slider
      label="Dictionary"
      value={Math.max(
        0,
        dictionarySizes.findLastIndex((offered) => offered <= size),
      )}
      max={last}
      format={describe}
      onChange={(index) => onChange(dictionarySizes[index] ?? size)}
    />
  );
}
