import { formatShare } from "../../../components/format.ts";
import { Tag } from "../../../components/tag.tsx";
import { engine } from "../../../engine/engine.ts";
import type { ChainDraw, WrittenToken } from "../../../engine/types.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps, useFigureWork } from "../../../figures/figure.ts";
import { Replay, useFilm } from "../../../figures/film.tsx";
import { Bar } from "../../../figures/scores.tsx";
import { useLatest } from "../../../figures/use-latest.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { NewSeed, seedOf } from "../../mrf/choices.tsx";
import { english } from "../experiments.ts";
import "../tagging.css";

const initial = { seed: 1, position: 1 };
const shownChances = 5;

const outcome = ({ chances, drawn }: ChainDraw) => chances[drawn]?.name ?? "";

interface OddsProps {
  title: string;
  kind: "transition" | "emission";
  /** Left out until it is this draw's turn. */
  draw?: ChainDraw;
}

/** The likeliest outcomes. One that was drawn from further down takes the last place. */
function Odds({ title, kind, draw }: OddsProps) {
  const places = Array.from({ length: shownChances }, (_, place) =>
    place === shownChances - 1 ? Math.max(place, draw?.drawn ?? 0) : place,
  );
  const largest = draw?.chances[0]?.probability ?? 1;
  return (
    <div class="odds" style={{ "--kind": `var(--${kind})` }}>
      <p>{title}</p>
      {places.map((place, row) => {
        const chance = draw?.chances[place];
        if (!chance) return <p key={row} />;
        const isDrawn = place === draw?.drawn;
        return (
          <p key={row} class={isDrawn ? "drawn" : undefined}>
            <span>{chance.name || "stop"}</span>
            <Bar share={chance.probability / largest} colour={isDrawn ? "var(--kind)" : "var(--faint)"} />
            <span class="number">{chance.probability < 0.005 ? "<1%" : formatShare(chance.probability)}</span>
          </p>
        );
      })}
    </div>
  );
}

function View({ state, set }: FigureProps<typeof initial>) {
  const seed = seedOf(state.seed);
  const { result, refusal } = useFigureWork<WrittenToken[]>(
    (report) => engine.call("chainWrites", seed).then(report),
    seed,
  );
  const tokens = useLatest(result) ?? [];
  // Each token takes two frames: its tag, then its word.
  const last = 2 * tokens.length - 1;
  const film = useFilm(last, {
    milliseconds: (frame) => (frame < 4 ? 900 : 500),
    ready: result !== undefined,
    autoplay: state.position === initial.position,
    subject: seed,
  });
  const frame = film.playhead ?? last;
  const position = clamp(film.playhead === undefined ? state.position : frame >> 1, 0, tokens.length - 1);
  const [token, before] = [tokens[position], tokens[position - 1]];
  if (!token) return <Waiting refusal={refusal} />;

  function choose(position: number) {
    film.stop();
    set({ position });
  }

  return (
    <>
      <ol class="written">
        {tokens.map(({ tag, word }, index) => (
          <li key={index} class={frame < 2 * index ? "unwritten" : undefined}>
            <button type="button" aria-pressed={index === position} onClick={() => choose(index)}>
              <Tag name={outcome(tag)} />
              <span class={frame > 2 * index ? "written-word" : "written-word unwritten"}>
                {outcome(word)}
              </span>
            </button>
          </li>
        ))}
      </ol>
      <div class="odds-pair">
        <Odds
          title={`1. Draw a tag to ${before ? `follow ${outcome(before.tag)}` : "start with"}`}
          kind="transition"
          draw={token.tag}
        />
        <Odds
          title={`2. Draw a word for ${outcome(token.tag)}`}
          kind="emission"
          draw={frame > 2 * position ? token.word : undefined}
        />
      </div>
      <div class="row apart no-print">
        <NewSeed label="Write another" onChange={(seed) => set({ ...initial, seed })} />
        <Replay film={film} />
      </div>
    </>
  );
}

export default defineFigure({
  title: "A chain writes a sentence",
  task: "Pick any word to see the two draws that made it. Then have the chain write another sentence.",
  initial,
  View,
  playground: () => ({ experiment: english }),
});
