// Saves the playground as it changes, and brings it back after a reload.
import { effect, signal } from "@preact/signals";
import { formatCount } from "../components/format.ts";
import type { Experiment, Progress } from "../engine/types.ts";
import { downloadProject } from "../playground/download-menu.tsx";
import { dismiss, grownCorpora, notify, opened, run, view } from "../playground/store.ts";
import { presentMoment, showMoment } from "../share/moment.ts";
import { exampleId, isOwn, Saver, type Slot } from "./saver.ts";
import * as storage from "./storage.ts";
import { engineBuild, readWork } from "./stored-work.ts";

const tabKey = "twintag-work";
/** How long the step and the view may go unsaved. An edit is saved at once. */
const lagMilliseconds = 700;

/** The id of the work in view, once it is saved. */
export const presentId = signal<string>();
const saver = new Saver(storage.write);
/** Tells the cache that is stored for the run in view from any other. */
let cached: string | undefined;

function warn(error: unknown) {
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  notify({
    id: "storage",
    message: {
      problem: `Your work is not being saved: this browser’s storage is ${isFull ? "full" : "not available"}.`,
      cure: `Download the project before you leave${isFull ? ", or delete some work under “My work”" : ""}.`,
    },
    action: { label: "Download the project", run: downloadProject },
  });
}

const cacheName = async ({ id }: Pick<Slot, "id">) =>
  `${id} ${run.generation.peek()} ${await run.call("cacheKey")}`;

/** Stores what a finished run has trained, unless that is stored already. An answer does not change it. */
async function saveCache(slot: Slot) {
  const name = await cacheName(slot);
  if (name === cached || !run.done.peek() || slot !== saver.slot) return;
  cached = name;
  const text = await run.call("cache");
  if (text) await storage.writeCache(slot.id, { build: engineBuild, text });
}

/** Notes which work a reload of this tab opens. One that has no id yet will be the latest. */
async function remember(experiment: Experiment) {
  const id = saver.slot?.id;
  if (!id || (id === exampleId && isOwn(experiment))) sessionStorage.removeItem(tabKey);
  else sessionStorage.setItem(tabKey, id);
}

/** Settles once the playground as it is now has been written, or has failed to be. */
export async function save(): Promise<void> {
  // Until a work is opened, what is in view is nobody's choice.
  if (run.generation.peek() === 0) return;
  const [moment, inView] = [presentMoment(), view.peek()];
  const isBusy = run.playing.peek() || !run.progress.peek()?.current;
  const state = run.done.peek() ? "done" : isBusy ? "playing" : "paused";
  const write = () =>
    saver.save({ ...moment, view: inView, state }, opened.peek(), grownCorpora.has(moment.experiment.corpus));
  try {
    const written = write().catch(async (error) => {
      // The person's work comes before what can be trained again.
      if (error?.name !== "QuotaExceededError") throw error;
      await Promise.all((await storage.list()).map(({ id }) => storage.removeCache(id)));
      return write();
    });
    // A reload may come before the write ends.
    const [{ slot, isCopy }] = await Promise.all([written, remember(moment.experiment)]);
    dismiss("storage");
    if (isCopy) {
      const message =
        "This work was changed or deleted elsewhere, so this tab now saves to a copy of its own.";
      notify({ id: "copy", message });
    }
    if (slot !== saver.slot) return;
    presentId.value = slot.id;
    sessionStorage.setItem(tabKey, slot.id);
    if (state === "done" && slot.id !== exampleId) await saveCache(slot).catch(() => {});
  } catch (error) {
    if (isOwn(moment.experiment)) warn(error);
  }
}

/** Whether a run's first report shows a result that it has not trained. */
const isFromCache = ({ current, step, steps, goal = 0 }: Progress) =>
  current && (goal > step || step === steps);

/** Says why a work that was just opened is training or stands still, for as long as it does. */
function explainOpening(work: storage.Work, hasCache: boolean) {
  const [id, generation] = ["reopened", run.generation.peek()];
  let isExplained = false;
  const stop = effect(() => {
    const [progress, isPlaying] = [run.progress.value, run.playing.value];
    const isOver = work.state === "paused" ? isPlaying : progress?.stage === "done";
    if (run.generation.value !== generation || run.refusal.value || (isExplained && isOver)) {
      dismiss(id);
      queueMicrotask(() => stop());
    } else if (progress && !isExplained) {
      isExplained = true;
      if (hasCache && isFromCache(progress)) {
        cacheName(work).then(
          (name) => (cached ??= name),
          () => {},
        );
        return queueMicrotask(() => stop());
      }
      const messages = {
        paused: `You left this run paused at step ${formatCount(work.step ?? 0)}. Press play to go on.`,
        playing: "This work was still training when you left, so it trains again, with all your edits.",
        done: "This browser has no result of this work from this release, so it is trained once, with all your edits.",
      };
      notify({ id, message: messages[work.state ?? "done"] });
    }
  });
}

/** Fails with a `Refusal`, and then leaves the present work as it is. */
export async function openWork(work: storage.Work) {
  const { experiment, cache } = await readWork(work);
  saver.adopt(experiment, work);
  cached = undefined;
  if (work.id === exampleId) return showMoment(experiment, { view: work.view });
  // Nobody wants to watch their own text train a second time.
  if ("data" in experiment.corpus) run.pace.value = 0;
  showMoment(experiment, work, { play: work.state !== "paused", cache });
  explainOpening(work, cache !== undefined);
}

/** An opener that only starts to watch. */
export async function startSaving(): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const saveNow = () => {
    clearTimeout(timer);
    timer = undefined;
    save();
  };
  effect(() => {
    if (run.experiment.value && run.generation.value > 0) saveNow();
  });
  effect(() => {
    const changes = [run.progress.value, run.playing.value, view.value];
    if (changes[0]) timer ??= setTimeout(saveNow, lagMilliseconds);
  });
  effect(() => {
    if (run.done.value) saveNow();
  });
  document.addEventListener("visibilitychange", () => timer && saveNow());
  addEventListener("beforeunload", (event) => {
    const experiment = run.experiment.peek();
    if (run.isEditing || (isOwn(experiment) && saver.slot?.saved !== experiment)) event.preventDefault();
  });
  return false;
}

/** The opener for the work that this tab had, or else the latest of the user's own. */
export async function openSavedWork(): Promise<boolean> {
  const works = await storage.list().catch(() => []);
  if (works.length === 0) return false;
  const id = sessionStorage.getItem(tabKey);
  const latest = id === exampleId ? undefined : works.find((work) => work.id !== exampleId);
  const work = works.find((work) => work.id === id) ?? latest;
  if (!work) return false;
  await openWork(work);
  return true;
}
