import { useEffect, useRef } from "preact/hooks";
import { ChartFrame } from "../../../components/chart-frame.tsx";
import { DartStrip } from "../../../components/dart-strip.tsx";
import { FactorBars, factorTable } from "../../../components/factor-bars.tsx";
import { SentencePair } from "../../../components/sentence-pair.tsx";
import { Tag } from "../../../components/tag.tsx";
import { samePlace } from "../../../components/use-linking.ts";
import { useQuery } from "../../../engine/hooks.ts";
import type { LiveRun } from "../../../engine/live-run.ts";
import type { Edit, Explanation } from "../../../engine/types.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps, useFigureRun } from "../../../figures/figure.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { gibbs, gibbsLengths, oneOf } from "../experiments.ts";
import "../figures.css";

interface Draw {
  side: number;
  position: number;
  tag: string;
  /** Where the dart fell, from 0 to 1. */
  dart: number;
}

const initial = { sentence: gibbs.sentence, side: 0, position: gibbs.position, draws: [] as Draw[] };
type State = typeof initial;
const mostDraws = 16;

const sentenceOf = (state: State) => oneOf([...gibbsLengths.keys()], state.sentence);

function placeOf(sentence: number, place: { side: number; position: number }) {
  const side = clamp(place.side, 0, 1);
  return { side, position: clamp(place.position, 0, (gibbsLengths.get(sentence)?.[side] ?? 1) - 1) };
}

/** A tag that is pinned and freed again stays until the sampler next comes by. */
const editsOf = (sentence: number, draws: Draw[]): Edit[] =>
  draws.slice(-mostDraws).flatMap((draw) => {
    const place = { kind: "tag", sentence, ...placeOf(sentence, draw) } as const;
    return [{ ...place, tag: draw.tag }, place];
  });

/** Applies the draws to the resting run. If one has been taken back, the run starts again. */
function useDraws(run: LiveRun, sentence: number, draws: Draw[]) {
  const applied = useRef<Draw[]>([]);
  const isResting = run.progress.value?.step === gibbs.step;
  useEffect(() => {
    if (!isResting) return;
    const before = applied.current;
    const continues = before.every((old) => draws.some((draw) => samePlace(draw, old)));
    applied.current = continues ? draws : [];
    if (!continues) return run.load(gibbs.experiment, { step: gibbs.step });
    for (const edit of editsOf(
      sentence,
      draws.filter((draw) => !before.includes(draw)),
    ))
      run.edit(edit);
  }, [isResting, draws]);
  return isResting;
}

function tagUnder(dart: number, { candidates, probabilities }: Explanation) {
  let edge = 0;
  const hit = probabilities.findIndex((width) => {
    edge += width;
    return dart < edge;
  });
  return candidates.at(hit) ?? "";
}

function View({ state, set }: FigureProps<State>) {
  const run = useFigureRun(gibbs.experiment, { step: gibbs.step });
  const index = sentenceOf(state);
  const isResting = useDraws(run, index, state.draws);
  const place = placeOf(index, state);
  const sentence = useQuery(run, "sentence", isResting ? [index] : undefined);
  const explanation = useQuery(run, "explain", isResting ? [place.side, index, place.position] : undefined);
  const sides = run.overview.value?.sides;
  const word = sentence?.sides[place.side]?.[place.position];
  if (!sentence || !sides || !word || !explanation) return <Waiting refusal={run.refusal.value} />;

  const last = state.draws.at(-1);
  const drawn = samePlace(place, last) ? last : undefined;
  const throwDart = () => {
    const dart = Math.random();
    // Only the last draw of a word matters, so a link stays short.
    const others = state.draws.filter((draw) => !samePlace(place, draw));
    set({ draws: [...others, { ...place, tag: tagUnder(dart, explanation), dart }] });
  };
  const bare = sentence.sides.map((words) =>
    words.map((view) => ({ ...view, certainty: undefined, before: undefined })),
  );
  return (
    <>
      <SentencePair
        sentence={{ ...sentence, sides: bare }}
        sides={sides}
        selected={place}
        onSelect={(place) => set(place)}
        showGold
        hideKey
      />
      <div class="hmm-columns">
        <ChartFrame
          title={`1. Weigh the tags for “${word.word}”`}
          howToRead="Each row is one factor, given every other tag as it stands. Multiply down a column."
          table={() => factorTable(explanation)}
        >
          <FactorBars explanation={explanation} />
        </ChartFrame>
        <div class="stack">
          <p class="hmm-step">2. Draw one</p>
          <DartStrip explanation={explanation} dart={drawn?.dart} />
          <div class="row">
            <button type="button" class="button primary no-print" onClick={throwDart}>
              Throw a dart
            </button>
            <p class="hint" role="status">
              {drawn && drawn.tag === word.tag && (
                <>
                  “{word.word}” is now <Tag name={drawn.tag} />
                </>
              )}
            </p>
          </div>
          <p class="hint">
            {explanation.candidates.length === 1
              ? "The dictionary allows this word one tag, so the sampler has no choice. Pick another word."
              : "Each tag gets a stretch as long as its probability, and the dart lands anywhere."}
          </p>
        </div>
      </div>
    </>
  );
}

export default defineFigure({
  title: "One Gibbs step by hand",
  task: "The marked word has the wrong tag, and the bars know better. Throw a dart to redraw it. Then pick another word.",
  initial,
  formerly: { sentence: 177 },
  View,
  playground: (state) => ({
    experiment: {
      ...gibbs.experiment,
      edits: editsOf(sentenceOf(state), state.draws).map((edit) => ({ step: gibbs.step, edit })),
    },
    view: { sentence: sentenceOf(state), word: placeOf(sentenceOf(state), state) },
  }),
});
