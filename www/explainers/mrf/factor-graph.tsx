import type { Spot } from "../../components/link-lines.tsx";
import { tagStyle } from "../../components/tag.tsx";
import { type Place, samePlace } from "../../components/use-linking.ts";
import { useWidth } from "../../components/use-width.ts";
import type { FactorKind, SentenceView } from "../../engine/types.ts";
import "./factor-graph.css";

/** A word's tag, or the word itself. */
type Node = Place & { isWord?: boolean };
type Factor = { kind: FactorKind; ends: [Node, Node] };

const sameNode = (a: Node, b: Node) => samePlace(a, b) && !a.isWord === !b.isWord;

function factorsOf({ sides, links }: SentenceView): Factor[] {
  const factor = (kind: FactorKind, ...ends: [Node, Node]) => ({ kind, ends });
  return [
    ...sides.flatMap((words, side) =>
      words.flatMap((_, position) => [
        factor("emission", { side, position }, { side, position, isWord: true }),
        ...(position > 0 ? [factor("transition", { side, position: position - 1 }, { side, position })] : []),
      ]),
    ),
    ...(links[0] ?? []).map(({ source, target }) =>
      factor("coupling", { side: 1, position: source }, { side: 0, position: target }),
    ),
  ];
}

interface FactorGraphProps {
  /** A sentence with one translation. */
  sentence: SentenceView;
  selected: Place;
  onSelect: (place: Place) => void;
}

/** The field of a sentence pair, with the Markov blanket of one tag picked out. */
export function FactorGraph({ sentence, selected, onSelect }: FactorGraphProps) {
  const [frame, width] = useWidth();
  const longest = Math.max(...sentence.sides.map((words) => words.length));
  const upright = width < longest * 72;
  const height = upright ? longest * 60 : 290;
  const [tagOffset, wordOffset] = upright ? [42, 92] : [50, 114];

  /** A word's spot is the edge that faces its tag. */
  function spotOf({ side, position, isWord }: Node): Spot {
    const along = (position + 0.5) / (sentence.sides[side]?.length ?? 1);
    const across = (side === 0 ? -1 : 1) * (isWord ? wordOffset : tagOffset);
    return upright
      ? { x: width / 2 + across, y: along * height }
      : { x: along * width, y: height / 2 + across };
  }
  const styleOf = (node: Node) => ({ left: `${spotOf(node).x}px`, top: `${spotOf(node).y}px` });

  const factors = factorsOf(sentence);
  const blanket = factors.filter(({ ends }) => ends.some((end) => sameNode(end, selected)));
  const look = (node: Node) =>
    blanket.some(({ ends }) => ends.some((end) => sameNode(end, node))) ? "in-blanket" : "";
  // Off the middle, where the squares of two crossing links would meet.
  const squareAt = { emission: 0.72, transition: 0.5, coupling: upright ? 0.4 : 0.33 };

  return (
    <div class={`factor-graph ${upright ? "upright" : "level"}`} ref={frame}>
      <svg width={width} height={height} aria-hidden="true">
        {factors.map((factor, index) => {
          const [from, to, share] = [spotOf(factor.ends[0]), spotOf(factor.ends[1]), squareAt[factor.kind]];
          const [x, y] = [from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)];
          return (
            <g
              key={index}
              class={blanket.includes(factor) ? "in-blanket" : undefined}
              style={{ color: `var(--${factor.kind})` }}
            >
              <path d={`M${from.x} ${from.y}L${to.x} ${to.y}`} />
              <rect x={x - 4} y={y - 4} width="8" height="8" />
            </g>
          );
        })}
      </svg>
      {sentence.sides.map((words, side) =>
        words.map(({ word, tag }, position) => {
          const [place, wordNode] = [
            { side, position },
            { side, position, isWord: true },
          ];
          const isSelected = samePlace(place, selected);
          return (
            <div key={`${side}-${position}`}>
              <span
                class={`graph-word ${side === 0 ? "first" : "second"} ${look(wordNode)}`}
                style={styleOf(wordNode)}
              >
                {word}
              </span>
              <button
                type="button"
                class={`graph-tag tinted ${look(place)}`}
                style={{ ...styleOf(place), ...tagStyle(tag) }}
                aria-label={`${word}, ${tag}${look(place) && !isSelected ? ", in the blanket" : ""}`}
                aria-pressed={isSelected}
                onClick={() => onSelect(place)}
              >
                {tag}
              </button>
            </div>
          );
        }),
      )}
    </div>
  );
}

const meanings = { emission: "word and tag", transition: "neighbouring tags", coupling: "linked tags" };

export function FactorKey() {
  return (
    <ul class="chart-key">
      {Object.entries(meanings).map(([kind, meaning]) => (
        <li key={kind}>
          <svg width="9" height="9" aria-hidden="true">
            <rect width="9" height="9" style={{ fill: `var(--${kind})` }} />
          </svg>
          {meaning}
        </li>
      ))}
    </ul>
  );
}
