// How a sentence pair is set, and where its links start and end.
import { max, sum } from "d3-array";
import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { isRightToLeft } from "./format.ts";
import type { Spot } from "./link-lines.tsx";

const sizes = [34, 31, 28, 26, 24, 22, 20, 18, 17];
const uprightSizes = [20, 19, 18, 17, 16];
/** Two columns of more words than this are taller than a phone's screen. */
const mostUprightWords = 14;
/** Between sentences that run in opposite directions every link crosses the others, and more are a knot. */
const mostOpposedWords = 8;
const narrowScreen = 560;
const wordPadding = 12;
const uprightPadding = 18;
const linkRoom = 44;

/** `level`: a line each. `upright`: a column each. `wrapped`: a paragraph each, with links as glosses. */
export type Arrangement = "level" | "upright" | "wrapped";

interface Type {
  size: number;
  tagSize: number;
  tagWidth: number;
}

/** Chinese and Japanese letters are about twice as wide as others. */
const ems = (word: string) => sum(word, (letter) => (letter >= "\u2e80" ? 1 : 0.54));

/** The first arrangement that shows all of both sentences, in the largest type that fits. */
export function chooseLayout(
  sentences: string[][],
  longestTag: number,
  width: number,
): Type & { arrangement: Arrangement } {
  const type = (size: number) => {
    const tagSize = size > 20 ? 12 : 11;
    // Room for any tag, so that words stay still while their tags change.
    return { size, tagSize, tagWidth: 8 + 0.76 * tagSize * Math.min(longestTag, 8) };
  };
  const fitsLevel = ({ size, tagWidth }: Type) =>
    sentences.every(
      (words) => sum(words, (word) => Math.max(ems(word) * size + wordPadding, tagWidth + 6)) <= width,
    );
  const fitsUpright = ({ size, tagWidth }: Type) =>
    sum(sentences, (words) => (max(words, ems) ?? 0) * size + tagWidth + uprightPadding) + linkRoom <= width;

  const level = sizes.map(type).find(fitsLevel);
  // A sentence with no translation has no links to keep clear, so it may run over several lines.
  if (sentences.length === 1) return { arrangement: "level", ...type(Math.max(level?.size ?? 0, 22)) };
  const longest = max(sentences, (words) => words.length) ?? 0;
  const knotted = new Set(sentences.map(isRightToLeft)).size > 1 && longest > mostOpposedWords;
  if (width === 0 || (level && !knotted)) return { arrangement: "level", ...(level ?? type(17)) };
  if (longest <= mostUprightWords) {
    return { arrangement: "upright", ...(uprightSizes.map(type).find(fitsUpright) ?? type(15)) };
  }
  const isNarrow = width < narrowScreen;
  return { arrangement: "wrapped", size: isNarrow ? 16 : 20, tagSize: isNarrow ? 10 : 11, tagWidth: 38 };
}

/** For the source's row and the target's, the point of each word that faces the other row. */
export function useAnchors(
  board: RefObject<HTMLElement | null>,
  arrangement: Arrangement,
  content: string,
): Spot[][] {
  const [anchors, setAnchors] = useState<Spot[][]>([]);
  useLayoutEffect(() => {
    const element = board.current;
    if (!element) return;
    const upright = arrangement === "upright";
    const gap = arrangement === "wrapped" ? 0 : 5;
    const rows = [...element.querySelectorAll(".pair-row")].map((row) => [...row.querySelectorAll(".word")]);
    const measure = () => {
      const origin = element.getBoundingClientRect();
      const anchor = (word: Element, row: number) => {
        const { left, right, top, bottom } = word.getBoundingClientRect();
        const x = upright ? (row === 0 ? right + gap : left - gap) : (left + right) / 2;
        const y = upright ? (top + bottom) / 2 : row === 0 ? bottom + gap : top - gap;
        return { x: x - origin.left, y: y - origin.top };
      };
      setAnchors(rows.map((words, row) => words.map((word) => anchor(word, row))));
    };
    const observer = new ResizeObserver(measure);
    for (const box of [element, ...rows.flat()]) observer.observe(box);
    measure();
    return () => observer.disconnect();
  }, [arrangement, content]);
  return anchors;
}
