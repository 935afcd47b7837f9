// A Serbian sentence while a model learns, over the model's score and one to compare it with.
import { RunControls } from "../../components/run-controls.tsx";
import { SentencePager } from "../../components/sentence-pager.tsx";
import { SentencePair } from "../../components/sentence-pair.tsx";
import { useQuery } from "../../engine/hooks.ts";
import type { Experiment } from "../../engine/types.ts";
import { clamp } from "../../figures/clamp.ts";
import { useFigureRun } from "../../figures/figure.ts";
import { accuracyNow, Scores, useFinalAccuracy } from "../../figures/scores.tsx";
import { useLatest } from "../../figures/use-latest.ts";
import { Waiting } from "../../figures/waiting.tsx";
import { sentenceCount } from "../bilingual-hmm/experiments.ts";
import "../bilingual-hmm/figures.css";

type Named = [name: string, experiment: Experiment];

interface LearnerProps {
  shown: Named;
  baseline: Named;
  sentence: number;
  go: (sentence: number) => void;
}

export const sentenceAt = (index: number) => clamp(index, 0, sentenceCount - 1);

export function Learner({ shown, baseline, sentence, go }: LearnerProps) {
  const run = useFigureRun(shown[1], { pace: 3.5 });
  const view = useLatest(useQuery(run, "sentence", [sentenceAt(sentence)]));
  const sides = useLatest(run.overview.value?.sides);
  const scores = [
    { name: baseline[0], percent: useFinalAccuracy(baseline[1]) },
    { name: shown[0], percent: accuracyNow(run), live: true },
  ];
  return (
    <>
      <Scores title="Serbian words tagged right, in all the stories" scores={scores} />
      {view && sides && !run.refusal.value ? (
        <SentencePair sentence={view} sides={sides} showGold hideKey />
      ) : (
        <Waiting refusal={run.refusal.value} />
      )}
      <p class="hint">A wrong tag is struck out, and the right one has a tick.</p>
      <div class="hmm-controls no-print">
        <RunControls runs={[run]} />
        <SentencePager index={sentenceAt(sentence)} count={sentenceCount} go={go} />
      </div>
    </>
  );
}
