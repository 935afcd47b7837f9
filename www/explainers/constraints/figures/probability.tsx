import { ChartFrame } from "../../../components/chart-frame.tsx";
import { latticeTable } from "../../../components/lattice.tsx";
import { SentencePager } from "../../../components/sentence-pager.tsx";
import type { RemoteSession } from "../../../engine/engine.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { Scrubber, useFilm } from "../../../figures/film.tsx";
import { advanceTo, useReading } from "../../../figures/use-reading.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { latticeSentence, pruning, sentenceAt, sentenceCount, trainingSteps } from "../experiments.ts";
import { Translation } from "../parts.tsx";
import { Tide } from "../tide.tsx";

const initial = { step: trainingSteps, sentence: latticeSentence };

/** The first steps do most of the work, so they stay longest. */
const millisecondsAt = (step: number) => 50 + 800 / (step + 1);

/** The sentence after every step of training. */
async function record(session: RemoteSession, index: number) {
  const frames = [];
  for (let step = 0; step <= trainingSteps; step++) {
    await advanceTo(session, step);
    frames.push(await session.call("sentence", index));
  }
  return { frames, tags: (await session.call("overview")).sides[0]?.tags ?? [] };
}

function View({ state, set }: FigureProps<typeof initial>) {
  const index = sentenceAt(state.sentence);
  const { reading, refusal } = useReading(pruning(), index, (session) => record(session, index));
  const film = useFilm(trainingSteps, {
    milliseconds: millisecondsAt,
    ready: Boolean(reading),
    autoplay: state.step === trainingSteps,
  });
  const step = film.playhead ?? clamp(state.step, 0, trainingSteps);
  const sentence = reading?.frames[step];
  if (!reading || !sentence) return <Waiting refusal={refusal} />;
  const words = sentence.sides[0] ?? [];

  return (
    <>
      <div class="row apart no-print">
        <Scrubber
          film={film}
          label="Training step"
          frame={step}
          last={trainingSteps}
          onChange={(step) => set({ step })}
        />
        <SentencePager index={index} count={sentenceCount} go={(sentence) => set({ sentence })} />
      </div>
      <ChartFrame
        title={`Where the probability is at step ${step}`}
        howToRead="Each word shares its probability among its tags, and training pushes it across the line. The model works the shares out from the French alone; the links only say which tags lie on which side."
        table={() => latticeTable(words, reading.tags)}
      >
        <Translation sentence={sentence} />
        <Tide words={words} tags={reading.tags} />
      </ChartFrame>
    </>
  );
}

export default defineFigure({
  title: "Probability moves to the constrained lattice",
  task: "Drag back to step 0, then forward. Watch “lui” and “le”, for which no link rules anything out.",
  initial,
  View,
  playground: ({ sentence }) => ({
    experiment: pruning(),
    view: { sentence: sentenceAt(sentence), layout: "lattice" },
  }),
});
