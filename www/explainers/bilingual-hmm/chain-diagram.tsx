// The model as a graph: two chains of tags, stretched so that linked words stand side by side.
import { tagStyle } from "../../components/tag.tsx";
import { useWidth } from "../../components/use-width.ts";
import { isWrong } from "../../components/word.tsx";
import type { LinkView, SentenceView, WordView } from "../../engine/types.ts";
import "./chain-diagram.css";

interface ChainDiagramProps {
  sentence: SentenceView;
  /** The target's, then the source's. */
  names: string[];
  /** Strikes out each wrong tag, and notes the right one. */
  showGold?: boolean;
  /** A link that the model uses and one that crosses it, whose loop is drawn. */
  loop?: [used: LinkView, dropped: LinkView];
}

const endOf = (link: LinkView, side: number) => (side === 0 ? link.target : link.source);

/** The turn at which each word of each side is generated. Linked words share one. */
function turnsOf(lengths: number[], links: LinkView[]): number[][] {
  const turns: number[][] = [[], []];
  const advance = (ends: number[]) => {
    const start = Math.max(...turns.map((own) => (own.at(-1) ?? -1) + 1));
    turns.forEach((own, side) => {
      for (let turn = start; own.length < (ends[side] ?? 0); turn++) own.push(turn);
    });
  };
  for (const { source, target } of links.toSorted((a, b) => a.source - b.source)) {
    advance([target, source]);
    advance([target + 1, source + 1]);
  }
  advance(lengths);
  return turns;
}

const node = { width: 48, height: 24 };
const leastTurnWidth = 76;
const letterWidth = 9.6;

/** Turns run across the page where there is room, and down it where there is not. */
function layOut(count: number, width: number) {
  const upright = count * leastTurnWidth > width;
  const gap = upright ? 44 : Math.min(124, width / count);
  const [along, across] = upright ? [node.height, node.width] : [node.width, node.height];
  const tagLine = upright ? Math.min(70, width / 9) : 44;
  const wordLine = tagLine + across / 2 + (upright ? 16 : 28);
  const box = upright ? { width, height: count * gap + 24 } : { width, height: 2 * wordLine + 84 };
  const start = upright ? 24 : (width - count * gap) / 2;
  /** `out` is the distance from the line between the languages. */
  const at = (turn: number, side: number, out: number, shift = 0) => {
    const [far, aside] = [start + (turn + 0.5) * gap + shift, side === 0 ? out : -out];
    return upright ? { x: width / 2 + aside, y: far } : { x: far, y: box.height / 2 + aside };
  };
  const wordRoom = upright ? width / 2 - wordLine - 4 : gap - 4;
  return { upright, box, at, tagLine, wordLine, wordRoom, halfAlong: along / 2, halfAcross: across / 2 };
}

type Spot = { x: number; y: number };

function Arrow({ from, to, kind }: { from: Spot; to: Spot; kind: string }) {
  const angle = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  return (
    <g class={kind}>
      <path d={`M${from.x} ${from.y}L${to.x} ${to.y}`} />
      <path d="M-5 -4L0 0L-5 4" transform={`translate(${to.x} ${to.y}) rotate(${angle})`} />
    </g>
  );
}

export function ChainDiagram({ sentence, names, showGold, loop }: ChainDiagramProps) {
  const [frame, width] = useWidth();
  const links = sentence.links[0]?.filter(({ used }) => used) ?? [];
  const turns = turnsOf(
    sentence.sides.map((words) => words.length),
    links,
  );
  const layout = layOut(Math.max(0, ...turns.flat()) + 1, width);
  const { upright, box, at, tagLine, wordLine, wordRoom, halfAlong, halfAcross } = layout;
  const place = (side: number, position: number, out: number, shift = 0) =>
    at(turns[side]?.[position] ?? 0, side, out, shift);
  const leadsRoundLoop = (side: number, position: number) => {
    const ends = loop?.map((link) => endOf(link, side)) ?? [];
    return position > Math.min(...ends) && position <= Math.max(...ends);
  };

  function tie(link: LinkView) {
    const [from, to] = [1, 0].map((side) => place(side, endOf(link, side), tagLine - halfAcross));
    const kind = !loop?.includes(link) ? "coupling" : link.used ? "loop" : "loop dropped";
    return (
      <path
        key={`${link.source} ${link.target}`}
        class={`tie ${kind}`}
        d={`M${from?.x} ${from?.y}L${to?.x} ${to?.y}`}
      />
    );
  }

  function token(side: number, position: number, view: WordView) {
    const { word, tag, gold } = view;
    const isMistaken = showGold && isWrong(view);
    const [centre, label] = [
      place(side, position, tagLine),
      place(side, position, wordLine + (upright ? 4 : 12)),
    ];
    return (
      <g key={`${side} ${position}`}>
        {position > 0 && (
          <Arrow
            kind={leadsRoundLoop(side, position) ? "loop" : "transition"}
            from={place(side, position - 1, tagLine, halfAlong + 2)}
            to={place(side, position, tagLine, -halfAlong - 3)}
          />
        )}
        <Arrow
          kind="emission"
          from={place(side, position, tagLine + halfAcross + 2)}
          to={place(side, position, wordLine - 1)}
        />
        <g
          class={isMistaken ? "node tinted mistaken" : "node tinted"}
          style={tagStyle(tag)}
          transform={`translate(${centre.x} ${centre.y})`}
        >
          <rect x={-node.width / 2} y={-node.height / 2} {...node} rx={node.height / 2} />
          <text dy="0.35em">{tag ?? "?"}</text>
        </g>
        {isMistaken && (
          <text
            class="right-tag"
            {...(upright
              ? place(side, position, tagLine + 8, halfAlong + 12)
              : place(side, position, tagLine + halfAcross + (side === 0 ? 16 : 8), 8))}
            text-anchor={upright && side === 1 ? "end" : "start"}
          >
            {gold}
          </text>
        )}
        <text
          class="spoken"
          {...label}
          dy="0.3em"
          text-anchor={!upright ? "middle" : side === 0 ? "start" : "end"}
          style={{ fontSize: `${Math.min(1.125, wordRoom / (word.length * letterWidth))}rem` }}
        >
          {word}
        </text>
      </g>
    );
  }

  const name = (side: number) => (
    <text
      key={side}
      class="language"
      x={upright ? at(0, side, tagLine - halfAcross).x : at(0, side, 0, -halfAlong).x}
      y={upright || side === 1 ? 11 : box.height - 2}
      text-anchor={upright && side === 1 ? "end" : "start"}
    >
      {names[side]?.toUpperCase()}
    </text>
  );
  const described = sentence.sides.map(
    (words, side) => `${names[side]}: ${words.map(({ word, tag }) => `${word} ${tag ?? ""}`).join(", ")}`,
  );
  return (
    <div class="chain-diagram" ref={frame}>
      {width > 0 && (
        <svg {...box} class={loop && "looped"} role="img" aria-label={described.join(" ")}>
          {[0, 1].map(name)}
          {[...links, ...(loop?.slice(1) ?? [])].map(tie)}
          {sentence.sides.map((words, side) => words.map((view, position) => token(side, position, view)))}
        </svg>
      )}
    </div>
  );
}
