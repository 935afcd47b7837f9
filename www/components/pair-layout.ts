// How a sentence pair is set, and where its links start and end.
import { max, sum } from "d3-array";
import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { isRightToLeft } from "./format.ts";
import type { Spot } from "./link-lines.tsx";

const sizes = [34, 31, 28, 26, 24, 22, 20, 18, 17];
const uprightSizes = [20, 19, 18, 17, 16];
const narrowScreen = 560;
const wordPadding = 12;
const uprightPadding = 18;
const linkRoom = 44;

type Type = { size: number; tagWidth: number };

/** Chinese and Japanese letters are about twice as wide as others. */
const ems = (word: string) => sum(word, (letter) => (letter >= "\u2e80" ? 1 : 0.54));

/**
 * The largest type in which both sentences fit on a line each. Those that do not fit scroll sideways, or
 * stand upright in two columns if the screen is narrow or they run in opposite directions.
 */
export function chooseLayout(sentences: string[][], longestTag: number, width: number) {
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
  if (sentences.length === 1) return { upright: false, ...type(Math.max(level?.size ?? 0, 22)) };
  const opposed = new Set(sentences.map(isRightToLeft)).size > 1;
  if (level || width === 0 || (width >= narrowScreen && !opposed))
    return { upright: false, ...(level ?? type(17)) };
  return { upright: true, ...(uprightSizes.map(type).find(fitsUpright) ?? type(15)) };
}

/** For the source's row and the target's, the point of each word that faces the other row. */
export function useAnchors(
  board: RefObject<HTMLElement | null>,
  upright: boolean,
  content: string,
): Spot[][] {
  const [anchors, setAnchors] = useState<Spot[][]>([]);
  useLayoutEffect(() => {
    const element = board.current;
    if (!element) return;
    const rows = [...element.querySelectorAll(".pair-row")].map((row) => [...row.querySelectorAll(".word")]);
    const measure = () => {
      const origin = element.getBoundingClientRect();
      const anchor = (word: Element, row: number) => {
        const { left, right, top, bottom } = word.getBoundingClientRect();
        const x = upright ? (row === 0 ? right + 5 : left - 5) : (left + right) / 2;
        const y = upright ? (top + bottom) / 2 : row === 0 ? bottom + 5 : top - 5;
        return { x: x - origin.left, y: y - origin.top };
      };
      setAnchors(rows.map((words, row) => words.map((word) => anchor(word, row))));
    };
    const observer = new ResizeObserver(measure);
    for (const box of [element, ...rows.flat()]) observer.observe(box);
    measure();
    return () => observer.disconnect();
  }, [upright, content]);
  return anchors;
}
