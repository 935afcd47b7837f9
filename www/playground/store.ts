// The playground's state. All of it lives here, outside the worker.
import { batch, computed, signal } from "@preact/signals";
import type { Place } from "../components/sentence-pair.tsx";
import { together } from "../engine/examples.ts";
import { LiveRun, type LoadOptions } from "../engine/live-run.ts";
import type { Refusal } from "../engine/refusal.ts";
import type { Corpus, CurvePoint, Edit, Experiment, Settings } from "../engine/types.ts";

/** What is being looked at. It is plain data, for links and storage. */
export interface View {
  sentence: number;
  /** The word in the inspector. */
  word?: Place;
  layout: "arcs" | "matrix" | "lattice";
  /** The translation that is shown, by side. */
  source: number;
  /** The id of the open panel. */
  panel?: string;
  /** The questions that were skipped in Teach. Links leave them out, since their reader may know better. */
  skipped?: Skip[];
}

export interface Skip {
  sentence: number;
  position: number;
  word: string;
  /** Whether it was drawn at random, and so is missing from the estimate of accuracy. */
  random?: boolean;
}

/** A line above the work. It stays until it is dismissed or another with its id comes. */
export interface Notice {
  id: string;
  message: string | Refusal;
  action?: { label: string; run: () => void };
}

export interface OpenOptions extends LoadOptions {
  view?: Partial<View>;
}

const firstView: View = { sentence: 0, layout: "arcs", source: 1 };
/** How many seconds a run is drawn out to, so that it can be watched. */
export const watchingPace = 8;

export const run = new LiveRun(together, {
  pace: matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : watchingPace,
});
export const view = signal(firstView);
/** The id of the open dialog. */
export const dialog = signal<string>();
export const notices = signal<Notice[]>([]);
/** The latest edit in words, or why it was refused. */
export const lastEdit = signal<string | Refusal>();
/** The curve of the run before the settings were changed, to compare with. */
export const earlierCurve = signal<CurvePoint[]>([]);
/** Rises whenever `openExperiment` replaces the work with another. */
export const opened = signal(0);

export const sides = computed(() => run.overview.value?.sides ?? []);
/** The sentence in view. An undone or replayed edit may leave `view.sentence` past the end. */
export const sentenceIndex = computed(() =>
  Math.max(0, Math.min(view.value.sentence, (run.overview.value?.sentences ?? 1) - 1)),
);

/** The side of the translation in view; 0 where there is none. */
export const sourceSide = computed(() => Math.max(0, Math.min(view.value.source, sides.value.length - 1)));

export function setView(change: Partial<View>) {
  view.value = { ...view.peek(), ...change };
}

/** Brings a sentence into view, with one of its words in the inspector if that is given. */
export function showSentence(sentence: number, word?: Place) {
  setView({ sentence, word, source: word?.side || view.peek().source });
  document.getElementById("sentence")?.scrollIntoView({ block: "nearest" });
}

export function openDialog(id: string) {
  dialog.value = id;
}

export function closeDialog() {
  if (location.hash === `#${dialog.peek()}`)
    history.replaceState(null, "", location.pathname + location.search);
  dialog.value = undefined;
}

export function dismiss(id: string) {
  notices.value = notices.peek().filter((notice) => notice.id !== id);
}

export function notify(notice: Notice) {
  notices.value = [...notices.peek().filter(({ id }) => id !== notice.id), notice];
}

/** Replaces the work, and plays unless told not to. Work with edits or own text is offered back. */
export function openExperiment(
  experiment: Experiment,
  { play = true, step, cache, view: wanted }: OpenOptions = {},
) {
  const former = run.experiment.peek();
  const back = { play: run.playing.peek(), step: run.place, view: view.peek() };
  batch(() => {
    if (former.edits?.length || "data" in former.corpus) {
      notify({
        id: "former-work",
        message: "Your earlier work was set aside.",
        action: { label: "Go back to it", run: () => openExperiment(former, back) },
      });
    }
    view.value = { ...firstView, panel: view.peek().panel, ...wanted };
    lastEdit.value = undefined;
    earlierCurve.value = [];
    opened.value = opened.peek() + 1;
    run.load(experiment, { play, step, cache });
  });
}

/** The corpora that are an earlier one with something added, and so belong to the same work. */
export const grownCorpora = new WeakSet<Corpus>();

/** Gives the present work more data, and trains it. It stays the same work, with its name and kept runs. */
export function growExperiment(experiment: Experiment) {
  const { name, kept } = run.experiment.peek();
  grownCorpora.add(experiment.corpus);
  batch(() => {
    lastEdit.value = undefined;
    run.load({ ...experiment, name, kept }, { play: true });
  });
}

/** Trains again from the start, with all edits and with these changes of settings. */
export function retrain(settings?: Settings) {
  if (run.curve.peek().length > 1) earlierCurve.value = run.curve.peek();
  lastEdit.value = undefined;
  // A version 1 project names its paper's link threshold, which must not pass to another model.
  const { model, symmetrisation } = run.experiment.peek().settings ?? {};
  const isPapers = typeof symmetrisation === "object" && symmetrisation.confident === 0.95;
  const links = isPapers && settings?.model && settings.model !== model ? { symmetrisation: undefined } : {};
  run.reset({ play: true, settings: { ...links, ...settings } });
}

/** Applies an edit, and says `description` under the sentence. Gives the reason if it is refused. */
export async function edit(change: Edit, description: string): Promise<Refusal | undefined> {
  const refusal = await run.edit(change);
  lastEdit.value = refusal ?? description;
  return refusal;
}

export function undo() {
  if (run.overview.peek()?.canUndo) edit({ kind: "undo" }, "Edit undone.");
}

export function redo() {
  if (run.overview.peek()?.canRedo) edit({ kind: "redo" }, "Edit redone.");
}
