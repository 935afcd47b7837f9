import type { WordView } from "../engine/types.ts";
import type { Table } from "./csv.ts";
import { formatShare, isRightToLeft } from "./format.ts";
import { Scroller } from "./scroller.tsx";
import { tagStyle } from "./tag.tsx";
import { useWidth } from "./use-width.ts";
import "./lattice.css";

type LatticeWord = Pick<WordView, "word" | "tag" | "allowed" | "projected" | "lattice" | "probabilities">;

interface LatticeProps {
  /** To show an earlier step of pruning, pass words with a wider `lattice`. */
  words: LatticeWord[];
  /** The side's tags, in the order of `probabilities`. */
  tags: string[];
  /** Leaves out the model's path and probabilities, to show the constraints alone. */
  bare?: boolean;
}

const rowHeight = 25;
const headHeight = 44;
/** Past this many edges between two words, they are a grey smear. */
const mostEdges = 300;

export const latticeTable = (words: LatticeWord[], tags: string[]): Table => [
  ["Position", "Word", "Tag", "Allowed by the dictionary", "Projected", "In the lattice", "Probability"],
  ...words.flatMap(({ word, allowed, projected, lattice, probabilities }, position) =>
    tags.map((tag, index) => {
      const flags = [allowed.includes(tag), projected === tag, lattice.includes(tag)].map(Number);
      return [position + 1, word, tag, ...flags, probabilities[index]];
    }),
  ),
];

/** The tags that each word may take, and the paths through them: Figure 1 of Täckström and others (2013). */
export function Lattice({ words, tags, bare }: LatticeProps) {
  const [box, room] = useWidth();
  const shows = (word: LatticeWord, tag: string) =>
    word.allowed.includes(tag) || word.lattice.includes(tag) || word.projected === tag;
  const rows = tags.filter((tag) => words.some((word) => shows(word, tag)));
  const nodeWidth = 14 + 7.5 * Math.max(2, ...rows.map((tag) => tag.length));
  const longestWord = Math.min(12, Math.max(...words.map(({ word }) => word.length)));
  const column = Math.min(130, Math.max(nodeWidth + 20, longestWord * 8, room / words.length));
  const leftward = isRightToLeft(words.map(({ word }) => word));
  const x = (position: number) => ((leftward ? words.length - 1 - position : position) + 0.5) * column;
  const y = (tag: string) => headHeight + (rows.indexOf(tag) + 0.5) * rowHeight;
  const reach = (leftward ? -nodeWidth : nodeWidth) / 2;
  const edge = (position: number, from: string, to: string) =>
    `M${x(position) + reach} ${y(from)}L${x(position + 1) - reach} ${y(to)}`;

  const edges = words.flatMap(({ lattice }, position) => {
    const next = words[position + 1]?.lattice ?? [];
    if (lattice.length * next.length > mostEdges) return [];
    return lattice.flatMap((from) => next.map((to) => edge(position, from, to)));
  });
  const path = words.flatMap((word, position) => {
    const [from, to] = [word, words[position + 1]].map((end) =>
      end?.tag && shows(end, end.tag) ? end.tag : "",
    );
    return from && to ? edge(position, from, to) : [];
  });
  const summary = words.map(({ word, lattice }) => `${word}: ${lattice.join(", ")}`).join("; ");

  function node(word: LatticeWord, position: number, tag: string) {
    if (!shows(word, tag)) return <circle key={tag} cx={x(position)} cy={y(tag)} r="1.5" />;
    const probability = word.probabilities[tags.indexOf(tag)];
    const state = !word.lattice.includes(tag) ? "pruned" : !bare && word.tag === tag ? "chosen" : "open";
    return (
      <g
        key={tag}
        class={`node tinted ${state}`}
        style={tagStyle(tag)}
        transform={`translate(${x(position)} ${y(tag)})`}
      >
        {!bare && probability !== undefined && (
          <title>{`${word.word}: ${tag} ${formatShare(probability)}`}</title>
        )}
        {word.allowed.includes(tag) || state !== "pruned" ? (
          <rect x={-nodeWidth / 2} y="-10" width={nodeWidth} height="20" rx="5" />
        ) : null}
        <text dy="0.35em">{tag}</text>
        {word.projected === tag && <path class="projected" d={`M${-nodeWidth / 2 - 7} -6l9 6-9 6z`} />}
      </g>
    );
  }

  return (
    <div class="lattice" ref={box}>
      <Scroller>
        <svg
          width={Math.floor(column * words.length)}
          height={headHeight + rows.length * rowHeight + 4}
          role="img"
          aria-label={`Tags left for each word. ${summary}`}
        >
          <path class="edges" d={edges.join("")} />
          {!bare && <path class="best" d={path.join("")} />}
          {words.map((word, position) => (
            <g key={position}>
              <text class="lattice-word" x={x(position)} y="26">
                {word.word}
              </text>
              {rows.map((tag) => node(word, position, tag))}
            </g>
          ))}
        </svg>
      </Scroller>
      <ul class="chart-key">
        <li>
          <svg class="node open tinted" width="22" height="14" aria-hidden="true">
            <rect x="1" y="1" width="20" height="12" rx="4" />
          </svg>
          still possible
        </li>
        <li>
          <svg class="node pruned" width="22" height="14" aria-hidden="true">
            <rect x="1" y="1" width="20" height="12" rx="4" />
          </svg>
          allowed by the dictionary, pruned by a link
        </li>
        <li>
          <svg width="10" height="14" aria-hidden="true">
            <path class="projected" d="M0 1l9 6-9 6z" />
          </svg>
          projected over a link
        </li>
      </ul>
    </div>
  );
}
