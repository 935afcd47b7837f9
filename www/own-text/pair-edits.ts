// A person's changes to sentence pairs. Each keeps every sentence in one pair, in order.
import type { SentencePair } from "../../pkg/reader.js";

export type Side = "source" | "target";

export interface Pair extends SentencePair {
  doubtful: boolean;
}

/** A place between sentences: how many of each side come before it. */
type Cut = Record<Side, number>;

export const size = (pair: Pair, side: Side) => pair[side].end - pair[side].start;
const startOf = ({ source, target }: Pair): Cut => ({ source: source.start, target: target.start });
const endOf = ({ source, target }: Pair): Cut => ({ source: source.end, target: target.end });

/** Replaces `count` pairs by those between the same ends and these cuts. What a person has made is not in doubt. */
function recut(pairs: Pair[], first: number, count: number, cuts: Cut[]): Pair[] {
  const [top, bottom] = [pairs[first], pairs[first + count - 1]];
  if (first < 0 || !top || !bottom) return pairs;
  let from = startOf(top);
  const made = [...cuts, endOf(bottom)].map((to): Pair => {
    const [source, target] = [
      { start: from.source, end: to.source },
      { start: from.target, end: to.target },
    ];
    from = to;
    return { source, target, confidence: 1, doubtful: false };
  });
  return pairs.toSpliced(
    first,
    count,
    ...made.filter((pair) => size(pair, "source") + size(pair, "target") > 0),
  );
}

export const confirm = (pairs: Pair[], place: number) => recut(pairs, place, 1, []);

export const joinWithNext = (pairs: Pair[], place: number) => recut(pairs, place, 2, []);

/** Parts the last sentence from each side that has several, or else the two sides from each other. */
export function split(pairs: Pair[], place: number): Pair[] {
  const pair = pairs[place];
  if (!pair) return pairs;
  const before = (side: Side) => pair[side].end - Number(size(pair, side) > 1);
  const isSingle = size(pair, "source") === 1 && size(pair, "target") === 1;
  return recut(pairs, place, 1, [{ source: before("source") - Number(isSingle), target: before("target") }]);
}

/** Moves a side's first sentence to the pair above (-1), or its last to the pair below (1). */
export function move(pairs: Pair[], place: number, side: Side, direction: -1 | 1): Pair[] {
  const first = direction < 0 ? place - 1 : place;
  const upper = pairs[first];
  return upper ? recut(pairs, first, 2, [{ ...endOf(upper), [side]: upper[side].end - direction }]) : pairs;
}
