import { formatShare } from "../../../components/format.ts";
import { Problem } from "../../../components/problem.tsx";
import { tagMeaning, tagStyle } from "../../../components/tag.tsx";
import { useWidth } from "../../../components/use-width.ts";
import { engine } from "../../../engine/engine.ts";
import type { ReadToken } from "../../../engine/types.ts";
import { defineFigure, type FigureProps, useFigureWork } from "../../../figures/figure.ts";
import { Replay, useFilm } from "../../../figures/film.tsx";
import { useLatest } from "../../../figures/use-latest.ts";
import { english, gardenPath } from "../experiments.ts";
import "../tagging.css";

const initial = { text: gardenPath };
const longestText = 80;
const [rows, rowHeight, headHeight] = [3, 54, 44];

/** A token's likeliest tags, always with its chosen one, in an order that does not change. */
function candidatesOf({ chances, tag }: ReadToken) {
  const rank = ({ name, probability }: (typeof chances)[number]) => (name === tag ? 2 : probability);
  const likeliest = chances.toSorted((a, b) => rank(b) - rank(a)).slice(0, rows);
  return chances.filter((chance) => likeliest.includes(chance));
}

function Paths({ words, read }: { words: string[]; read: ReadToken[] }) {
  const [box, width] = useWidth();
  const column = Math.min(150, width / Math.max(1, words.length));
  const half = Math.min(32, column * 0.42);
  const x = (position: number) => (width - column * words.length) / 2 + (position + 0.5) * column;
  const nodes = read.map((token, position) =>
    candidatesOf(token).map((chance, row, all) => ({
      ...chance,
      x: x(position),
      y: headHeight + (row + 0.5 + (rows - all.length) / 2) * rowHeight,
      chosen: chance.name === token.tag,
    })),
  );
  const edges = (best: boolean) =>
    nodes
      .flatMap((froms, position) =>
        froms.flatMap((from) =>
          (nodes[position + 1] ?? [])
            .filter((to) => best === (from.chosen && to.chosen))
            .map((to) => `M${from.x} ${from.y}L${to.x} ${to.y}`),
        ),
      )
      .join("");
  return (
    <div class="paths" ref={box}>
      <svg
        width={width}
        height={headHeight + rows * rowHeight}
        role="img"
        aria-label={`The likeliest tags: ${read.map(({ word, tag }) => `${word} ${tag}`).join(", ")}`}
      >
        <path class="edge" d={edges(false)} />
        <path class="edge best" d={edges(true)} />
        {words.map((word, position) => (
          <text
            key={position}
            class={position < read.length ? "typed" : "typed unread"}
            x={x(position)}
            y="26"
            style={{ fontSize: `${Math.min(1.5, column / (word.length * 9.6))}rem` }}
          >
            {word}
          </text>
        ))}
        {nodes.flat().map(({ name, probability, x, y, chosen }) => (
          <g
            key={`${x} ${name}`}
            class={chosen ? "tinted chosen" : "tinted"}
            style={tagStyle(name)}
            transform={`translate(${x} ${y})`}
          >
            <rect x={-half} y="-19" width={2 * half} height="38" rx="7" />
            <text y="-3">{name}</text>
            <text y="12">{formatShare(probability)}</text>
          </g>
        ))}
      </svg>
    </div>
  );
}

const meaning = (tag: string) => tagMeaning(tag) ?? tag;

/** The latest time that a new word changed the tag of an earlier one, or else what has been read. */
function narrate(frames: ReadToken[][]): string {
  for (let frame = frames.length - 1; frame > 0; frame--) {
    const [before = [], now = []] = [frames[frame - 1], frames[frame]];
    const position = before.findIndex(({ tag }, position) => tag !== now[position]?.tag);
    const [old, changed] = [before[position], now[position]];
    if (old && changed) {
      return `Reading “${now.at(-1)?.word}” changed the guess for “${old.word}” from ${meaning(old.tag)} to ${meaning(changed.tag)}.`;
    }
  }
  const unknown = frames.at(-1)?.find(({ known }) => !known);
  if (unknown) return `The stories never use “${unknown.word}”, so its neighbours have to decide.`;
  const latest = frames.at(-1)?.at(-1);
  return latest
    ? `So far, the best guess for “${latest.word}” is ${meaning(latest.tag)}.`
    : "Type a few words.";
}

function View({ state, set }: FigureProps<typeof initial>) {
  const text = state.text.slice(0, longestText);
  const { result, refusal } = useFigureWork<ReadToken[][]>(
    (report) => engine.call("chainReads", text).then(report),
    text,
  );
  const frames = useLatest(result) ?? [];
  const film = useFilm(frames.length - 1, {
    milliseconds: (frame) => (frame < 2 ? 1500 : 600),
    ready: result !== undefined,
  });
  const seen = frames.slice(0, 1 + (film.playhead ?? frames.length));
  return (
    <>
      <label class="field no-print">
        Up to eight English words
        <input
          class="input"
          maxLength={longestText}
          autocapitalize="none"
          value={text}
          onInput={(event) => {
            film.stop();
            set({ text: event.currentTarget.value });
          }}
        />
      </label>
      {refusal && <Problem refusal={refusal} />}
      <Paths words={frames.at(-1)?.map(({ word }) => word) ?? []} read={seen.at(-1) ?? []} />
      <div class="row apart">
        <p class="narration" role="status">
          {narrate(seen)}
        </p>
        <Replay film={film} />
      </div>
    </>
  );
}

export default defineFigure({
  title: "The chain, run backwards",
  task: "Type “the can is light”. Then invent a word, and put it after “the” or after “we”.",
  initial,
  View,
  playground: () => ({ experiment: english }),
});
