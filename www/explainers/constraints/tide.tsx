import { formatShare } from "../../components/format.ts";
import { Scroller } from "../../components/scroller.tsx";
import { tagStyle } from "../../components/tag.tsx";
import type { WordView } from "../../engine/types.ts";

/** A block with less of a word's probability has no room for its name. */
const leastNamed = 0.12;
const leastNamedInRow = 0.48;

function Column({ word, tags }: { word: WordView; tags: string[] }) {
  const isSettled = word.allowed.length === 1;
  const block = (tag: string) => {
    const probability = word.probabilities[tags.indexOf(tag)] ?? 0;
    const label = isSettled ? tag : `${tag} ${formatShare(probability)}`;
    return (
      <span
        key={tag}
        class={probability < leastNamedInRow ? "tinted slim" : "tinted"}
        style={{ ...tagStyle(tag), "--share": `${probability * 100}%` }}
        title={label}
      >
        <span>{probability >= leastNamed && label}</span>
      </span>
    );
  };
  return (
    <li class={isSettled ? "settled" : undefined}>
      <span class="tide-word">{word.word}</span>
      <div class="tide-above">{word.lattice.map(block)}</div>
      <div class="tide-below">{word.allowed.filter((tag) => !word.lattice.includes(tag)).map(block)}</div>
    </li>
  );
}

/** Each word's probability, above a line for the tags that all constraints leave and below it for the rest. */
export function Tide({ words, tags }: { words: WordView[]; tags: string[] }) {
  return (
    <div class="tide">
      <p class="coupled-side">Tags that both witnesses allow</p>
      <Scroller>
        <ol>
          {words.map((word, position) => (
            <Column key={position} word={word} tags={tags} />
          ))}
        </ol>
      </Scroller>
      <p class="pruned-side">Tags that a link has ruled out</p>
    </div>
  );
}
