// From the files to a run in the playground.
import { computed, effect, signal } from "@preact/signals";
import type { Data, Experiment, ModelKind } from "../engine/types.ts";
import {
  closeDialog,
  dialog,
  dismiss,
  growExperiment,
  notify,
  openDialog,
  openExperiment,
  run,
} from "../playground/store.ts";
import { describeGrowth } from "./growth.tsx";
import {
  ask,
  clear,
  closeReader,
  inputs,
  isCurrent,
  project,
  reading,
  refresh,
  trainedOn,
} from "./input-store.ts";
import { languageName } from "./names.ts";

const heldOutShare = 0.25;
/** Of fewer sentences than this, none are held out unless the user asks. */
const fewSentences = 20;

/** The user's choices. Until one is made, it follows the files. */
export const chosenModel = signal<ModelKind>();
export const chosenHoldout = signal<boolean>();

export const model = computed(() => chosenModel.value ?? reading.value?.recommendation?.model ?? "auto");
export const hasGold = computed(() => reading.value?.languages[0]?.tagging === "given");
export const holdsOut = computed(
  () =>
    hasGold.value && (chosenHoldout.value ?? (reading.value?.languages[0]?.sentences ?? 0) >= fewSentences),
);

let stopOffering: (() => void) | undefined;

/** Offers the downloads when this run ends. Its line is there from the start, so that the page does not jump. */
function offerDownloads(isSmall: boolean) {
  const generation = run.generation.peek();
  const id = "trained";
  notify({ id, message: "When training is done, the tagged text and the model will be here to download." });
  let isOffered = false;
  stopOffering = effect(() => {
    if (run.generation.value !== generation || run.refusal.value) {
      dismiss(id);
      stopOffering?.();
    } else if (run.done.value && !isOffered) {
      isOffered = true;
      notify({
        id,
        message: `Your tagger is ready. ${isSmall ? "From so few sentences, expect many wrong tags: correct them, or bring more text." : "Correct any word that it has wrong, or take it as it is."}`,
        action: { label: "Download the results", run: () => openDialog("results") },
      });
    }
  });
}

export async function train() {
  const read = reading.peek();
  const data: Data | undefined = await ask((reader, order, tell) => reader.data(order, tell));
  if (!data || !read) return;
  if (!isCurrent()) return refresh();
  // Its memory is better spent on training.
  closeReader();
  trainedOn.value = inputs.peek().map(({ key }) => key);

  for (const language of [data.target, ...(data.sources ?? []).map((source) => source.language)]) {
    language.name = languageName(read, language.name ?? "");
  }
  // A model that learns both languages, chosen now or later, ignores their tags and would sort English into
  // numbered classes. These tags are a tagger's and no gold, so a dictionary of them gives nothing away.
  for (const [index, { language }] of (data.sources ?? []).entries()) {
    const isTaggedHere = read.languages[index + 1]?.tagging === "english";
    if (isTaggedHere && !language.dictionary) language.dictionaryFromGold = true;
  }
  const settings = {
    model: model.peek(),
    supervised: read.recommendation?.supervised && read.recommendation.model === model.peek(),
    holdout: holdsOut.peek() ? heldOutShare : 0,
  };
  stopOffering?.();
  run.pace.value = 0;
  // A text with no tags of its own gains most from a person's answers.
  const panel = settings.model === "auto" && !hasGold.peek() ? "teach" : undefined;
  openExperiment({ corpus: { data }, settings }, { view: { panel } });
  if (!panel) offerDownloads(read.plan.some(({ topic, missing }) => topic === "text" && missing));
  if (dialog.peek() === "own-text") closeDialog();
}

/** Adds the files to the open project, which trains again with all its edits. */
export async function addToProject() {
  const [read, former] = [reading.peek(), project.peek()];
  const grown: Experiment | undefined = await ask((reader, order, tell) => reader.grown(order, tell));
  if (!grown || !read?.growth || !former) return;
  if (!isCurrent()) return refresh();
  const sources = ({ corpus }: Experiment) => ("data" in corpus && corpus.data.sources) || [];
  for (const { language } of sources(grown).slice(sources(former).length)) {
    language.name = languageName(read, language.name ?? "");
  }
  clear();
  stopOffering?.();
  dismiss("trained");
  growExperiment(grown);
  offerUndo(describeGrowth(read.growth), former);
  if (dialog.peek() === "own-text") closeDialog();
}

/** The offer ends with the next edit, which going back would discard. */
function offerUndo(message: string, former: Experiment) {
  const [id, { corpus, edits = [] }] = ["grown", run.experiment.peek()];
  notify({ id, message, action: { label: "Take it back", run: () => growExperiment(former) } });
  const stop = effect(() => {
    const now = run.experiment.value;
    if (now.corpus === corpus && (now.edits?.length ?? 0) === edits.length) return;
    dismiss(id);
    stop();
  });
}
