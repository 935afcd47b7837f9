// Steps a Gibbs sampler by one word, so that a class can follow each draw.
import { batch, signal } from "@preact/signals";
import { DartStrip } from "../components/dart-strip.tsx";
import type { Place } from "../components/sentence-pair.tsx";
import { Tag } from "../components/tag.tsx";
import { samePlace } from "../components/use-linking.ts";
import { toRefusal } from "../engine/refusal.ts";
import type { Draw, Experiment, ModelKind } from "../engine/types.ts";
import { modelOf } from "./models.ts";
import { edit, lastEdit, run, sentenceIndex, showSentence, view } from "./store.ts";

const gibbsSamplers: ModelKind[] = ["bilingual-hmm", "bayesian-hmm"];

/** It holds until the run moves on. */
const latest = signal<Draw & { step?: number; edits: Experiment["edits"] }>();
const isDrawing = signal(false);

/** Pauses in mid-run. An edit would restart a run at step 0, and would make a finished one train on. */
async function pauseInTraining() {
  run.pause();
  if (run.done.peek()) run.reset();
  if (run.place === 0) run.step();
  await new Promise<void>((resolve) => {
    const stop = run.progress.subscribe((progress) => {
      if (!progress || progress.behind || progress.step < Math.max(1, run.place)) return;
      resolve();
      queueMicrotask(() => stop());
    });
  });
}

async function drawNext() {
  await pauseInTraining();
  const after = view.peek().word;
  const draw = await run.call("nextDraw", sentenceIndex.peek(), after?.side, after?.position);
  const { side, sentence, position, word, tag } = draw;
  const place = { kind: "tag", side, sentence, position } as const;
  // A tag that is pinned and freed again stays until the sampler next comes by.
  const refusal =
    (await run.edit({ ...place, tag })) ?? (await edit(place, `The dart gave “${word}” the tag ${tag}.`));
  if (refusal) throw refusal;
  batch(() => {
    latest.value = { ...draw, step: run.progress.peek()?.step, edits: run.experiment.peek().edits };
    showSentence(sentence, { side, position });
  });
}

async function step() {
  if (isDrawing.peek()) return;
  isDrawing.value = true;
  await drawNext().catch((error) => {
    lastEdit.value = toRefusal(error);
  });
  isDrawing.value = false;
}

export function WordStepButton() {
  if (!gibbsSamplers.includes(modelOf(run.experiment.value.settings)) || run.refusal.value) return null;
  return (
    <button
      type="button"
      class="button"
      title="Draws the tag of the next word that has a choice"
      onClick={step}
    >
      Step by one word
    </button>
  );
}

/** The draw that has just given a word its tag, if there is one. */
export function LatestDraw({ sentence, place }: { sentence: number; place: Place }) {
  const draw = latest.value;
  const holds = draw?.step === run.progress.value?.step && draw?.edits === run.experiment.value.edits;
  if (!draw || !(holds || isDrawing.value) || draw.sentence !== sentence || !samePlace(draw, place))
    return null;
  return (
    <div class="latest-draw">
      <DartStrip explanation={draw.explanation} dart={draw.dart} />
      <button type="button" class="button primary no-print" onClick={step}>
        Next word
      </button>
      <p class="hint" role="status">
        Each tag’s stretch is as long as its probability. The dart fell on <Tag name={draw.tag} />
      </p>
    </div>
  );
}
