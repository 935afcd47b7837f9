// The lattice for a narrow screen: a row for each word and a column for each tag.
import { tagStyle } from "../../components/tag.tsx";
import type { WordView } from "../../engine/types.ts";
import "./constraints.css";

const [headHeight, rowHeight, wordWidth] = [44, 34, 88];

export function UprightLattice({ words, tags, width }: { words: WordView[]; tags: string[]; width: number }) {
  const column = Math.min(44, (width - wordWidth) / tags.length);
  const x = (tag: string) => wordWidth + (tags.indexOf(tag) + 0.5) * column;
  const y = (position: number) => headHeight + (position + 0.5) * rowHeight;
  const edges = words.flatMap(({ lattice }, position) =>
    lattice.flatMap((from) =>
      (words[position + 1]?.lattice ?? []).map(
        (to) => `M${x(from)} ${y(position)}L${x(to)} ${y(position + 1)}`,
      ),
    ),
  );
  const summary = words.map(({ word, lattice }) => `${word}: ${lattice.join(", ")}`).join("; ");

  function node({ lattice, allowed, projected }: WordView, position: number, tag: string) {
    const state = lattice.includes(tag) ? "open" : allowed.includes(tag) ? "pruned" : "barred";
    return (
      <g key={tag} class="tinted" style={tagStyle(tag)} transform={`translate(${x(tag)} ${y(position)})`}>
        <circle class={state} r={state === "barred" ? 1.5 : 6} />
        {projected === tag && <path class="projected" d="M-14 -5l8 5-8 5z" />}
      </g>
    );
  }

  return (
    <div class="upright-lattice">
      <svg
        width={width}
        height={y(words.length - 0.5)}
        role="img"
        aria-label={`Tags left for each word. ${summary}`}
      >
        <path class="edges" d={edges.join("")} />
        {tags.map((tag) => (
          <text
            key={tag}
            class="tinted"
            style={tagStyle(tag)}
            transform={`translate(${x(tag) + 4} ${headHeight - 2}) rotate(-90)`}
          >
            {tag}
          </text>
        ))}
        {words.map((word, position) => (
          <g key={position}>
            <text y={y(position) + 5} style={{ fontSize: `${Math.min(1, 10 / word.word.length)}rem` }}>
              {word.word}
            </text>
            {tags.map((tag) => node(word, position, tag))}
          </g>
        ))}
      </svg>
      <p class="hint">●&nbsp;still possible, ○&nbsp;pruned by a link, ▸&nbsp;projected over a link</p>
    </div>
  );
}
