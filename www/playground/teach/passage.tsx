// A sentence as running text, in a box that scrolls to the word in hand. On a phone its height is fixed,
// so that the buttons beneath it never move.
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { isRightToLeft } from "../../components/format.ts";
import type { SentenceView, WordView } from "../../engine/types.ts";
import { sides, sourceSide } from "../store.ts";

interface PassageProps {
  class: string;
  side: number;
  words: WordView[];
  /** The positions to light, and to scroll to. */
  lit: number[];
  /** Draws the words in another way. The lit one must have `aria-current`. */
  children?: ComponentChildren;
}

export function Passage({ class: look, side, words, lit, children }: PassageProps) {
  const box = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const word = box.current?.querySelector<HTMLElement>("mark, [aria-current=true]");
    box.current?.scrollTo(0, word ? word.offsetTop + (word.offsetHeight - box.current.clientHeight) / 2 : 0);
  }, [words, lit.join()]);
  return (
    <section
      ref={box}
      class={`passage ${look}`}
      aria-label={`Sentence in ${sides.value[side]?.name}`}
      dir={isRightToLeft(words.map(({ word }) => word)) ? "rtl" : "ltr"}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: only its own focus lets the keyboard scroll it
      tabIndex={0}
    >
      <p>
        {children ??
          words.flatMap(({ word }, position) => {
            const text = <bdi key={position}>{word}</bdi>;
            return [lit.includes(position) ? <mark key={position}>{text}</mark> : text, " "];
          })}
      </p>
    </section>
  );
}

/** The translation in view, with the words lit that a target word is linked to. */
export function Translation({ sentence, position }: { sentence: SentenceView; position: number }) {
  const side = sourceSide.value;
  if (side === 0) return null;
  const links = sentence.links[side - 1]?.filter(({ target }) => target === position) ?? [];
  return (
    <Passage
      class="translated"
      side={side}
      words={sentence.sides[side] ?? []}
      lit={links.map(({ source }) => source)}
    />
  );
}
