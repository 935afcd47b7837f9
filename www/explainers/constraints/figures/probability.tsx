import { useContext, useEffect, useState } from "preact/hooks";
import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Slider } from "../../../components/controls.tsx";
import { IconButton } from "../../../components/icon.tsx";
import { latticeTable } from "../../../components/lattice.tsx";
import { SentencePager } from "../../../components/sentence-pager.tsx";
import type { RemoteSession } from "../../../engine/engine.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps, InView, prefersStillness } from "../../../figures/figure.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { latticeSentence, pruning, sentenceAt, sentenceCount, trainingSteps } from "../experiments.ts";
import { Translation } from "../parts.tsx";
import { Tide } from "../tide.tsx";
import { advanceTo, useReading } from "../use-reading.ts";

const initial = { step: trainingSteps, sentence: latticeSentence };

/** The first steps do most of the work, so they stay longest. */
const millisecondsAt = (step: number) => 80 + 1400 / (step + 1);

/** The sentence after every step of training. */
async function film(session: RemoteSession, index: number) {
  const frames = [];
  for (let step = 0; step <= trainingSteps; step++) {
    await advanceTo(session, step);
    frames.push(await session.call("sentence", index));
  }
  return { frames, tags: (await session.call("overview")).sides[0]?.tags ?? [] };
}

function View({ state, set }: FigureProps<typeof initial>) {
  const index = sentenceAt(state.sentence);
  const { reading, refusal } = useReading(pruning(), index, (session) => film(session, index));
  const inView = useContext(InView);
  // The step on show while the film plays. It is not the reader's choice, so links leave it out.
  const [playhead, setPlayhead] = useState(
    state.step === trainingSteps && !prefersStillness() ? 0 : undefined,
  );
  useEffect(() => {
    if (playhead === undefined || !reading || !inView) return;
    const next = playhead < trainingSteps ? playhead + 1 : undefined;
    const timer = setTimeout(() => setPlayhead(next), millisecondsAt(playhead));
    return () => clearTimeout(timer);
  }, [playhead, reading, inView]);

  const step = playhead ?? clamp(state.step, 0, trainingSteps);
  const sentence = reading?.frames[step];
  if (!reading || !sentence) return <Waiting refusal={refusal} />;
  const words = sentence.sides[0] ?? [];
  const isPlaying = playhead !== undefined;

  function stopAt(step: number) {
    setPlayhead(undefined);
    set({ step });
  }

  function play() {
    setPlayhead(step < trainingSteps ? step : 0);
    set({ step: trainingSteps });
  }

  return (
    <>
      <div class="row apart no-print">
        <div class="row scrubber">
          <IconButton
            primary
            icon={isPlaying ? "pause" : "play"}
            label={isPlaying ? "Pause" : "Play"}
            onClick={() => (isPlaying ? stopAt(step) : play())}
          />
          <Slider label="Training step" value={step} max={trainingSteps} live onChange={stopAt} />
        </div>
        <SentencePager index={index} count={sentenceCount} go={(sentence) => set({ sentence })} />
      </div>
      <ChartFrame
        title={`Where the probability is at step ${step}`}
        howToRead="Each word has one column of probability to share among its tags. The links only draw the line: the model works the columns out from the French alone."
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
  task: "Drag back to step 0, then forward. Watch “lui” and “le”, which have nothing below the line.",
  initial,
  View,
  playground: ({ sentence }) => ({
    experiment: pruning(),
    view: { sentence: sentenceAt(sentence), layout: "lattice" },
  }),
});
