// Saves the playground as it changes, and brings it back after a reload.
import { effect, signal } from "@preact/signals";
import type { Corpus, Experiment } from "../engine/types.ts";
import { downloadProject } from "../playground/download-menu.tsx";
import { dismiss, notify, opened, run, view } from "../playground/store.ts";
import { checkExperiment, presentMoment, showMoment } from "../share/moment.ts";
import { describeWork } from "./describe.ts";
import * as storage from "./storage.ts";

/** The stories with no edit are nobody's work: they share one place, and overwrite each other. */
export const exampleId = "example";
const tabKey = "twintag-work";
/** How long the step and the view may go unsaved. An edit is saved at once. */
const lagMilliseconds = 700;

/** Where a line of work is saved, and what this tab last saw there. */
interface Slot {
  id: string;
  revision?: string;
  saved?: Experiment;
}

/** The id of the work in view, once it is saved. */
export const presentId = signal<string>();
/** So that work which is set aside and taken up again stays one work. */
const slots = new WeakMap<Experiment, Slot>();
let present: { slot: Slot; opened: number; corpus: Corpus } | undefined;
let queue = Promise.resolve();

const freshId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");
const isOwn = ({ corpus, edits }: Experiment) => "data" in corpus || Boolean(edits?.length);

function slotOf(experiment: Experiment): Slot {
  if (present?.opened !== opened.peek() || present.corpus !== experiment.corpus) {
    const known = slots.get(experiment);
    present = {
      // A place that has since moved on to later edits must not be set back to this state.
      slot: known?.saved === experiment ? known : { id: exampleId },
      opened: opened.peek(),
      corpus: experiment.corpus,
    };
  }
  slots.set(experiment, present.slot);
  return present.slot;
}

async function write(slot: Slot, { experiment, step, view }: ReturnType<typeof presentMoment>) {
  const { corpus, settings, edits } = experiment;
  const moveOut = () => Object.assign(slot, { id: freshId(), revision: undefined, saved: undefined });
  if (slot.id === exampleId && isOwn(experiment)) moveOut();
  const changed = slot.saved !== experiment;
  const revision = changed || !slot.revision ? freshId() : slot.revision;
  const attempt = () => {
    const isExample = slot.id === exampleId;
    const about = { version: storage.storageVersion, title: describeWork(experiment), savedAt: Date.now() };
    const work = { ...about, id: slot.id, revision, settings, edits, step, view };
    return storage.write(
      work,
      isExample || !slot.saved ? corpus : undefined,
      isExample ? "any" : slot.revision,
    );
  };
  if (!(await attempt())) {
    if (!changed) return;
    moveOut();
    await attempt();
    notify({
      id: "copy",
      message: "This work was changed or deleted elsewhere, so this tab now saves to a copy of its own.",
    });
  }
  Object.assign(slot, { revision, saved: experiment });
  if (slot !== present?.slot) return;
  presentId.value = slot.id;
  sessionStorage.setItem(tabKey, slot.id);
}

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

/** Settles once the playground as it is now has been written, or has failed to be. */
export function save(): Promise<void> {
  const moment = presentMoment();
  const slot = slotOf(moment.experiment);
  queue = queue
    .then(() => write(slot, moment))
    .then(
      () => dismiss("storage"),
      (error) => (isOwn(moment.experiment) ? warn(error) : undefined),
    );
  return queue;
}

/** Fails with a `Refusal`, and then leaves the present work as it is. */
export async function openWork(work: storage.Work) {
  const experiment = await checkExperiment(await storage.read(work), work.title);
  slots.set(experiment, { id: work.id, revision: work.revision, saved: experiment });
  showMoment(experiment, work.id === exampleId ? { view: work.view } : work);
}

/** An opener that only starts to watch. */
export async function startSaving(): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const saveNow = () => {
    clearTimeout(timer);
    timer = undefined;
    if (run.generation.peek() > 0) save();
  };
  effect(() => {
    if (run.experiment.value && run.generation.value > 0) saveNow();
  });
  effect(() => {
    if (run.progress.value && view.value) timer ??= setTimeout(saveNow, lagMilliseconds);
  });
  effect(() => {
    if (run.done.value) saveNow();
  });
  document.addEventListener("visibilitychange", () => timer && saveNow());
  addEventListener("beforeunload", (event) => {
    const experiment = run.experiment.peek();
    if (isOwn(experiment) && present?.slot.saved !== experiment) event.preventDefault();
  });
  return false;
}

/** The opener for the work that this tab had, or else the latest of the user's own. */
export async function openSavedWork(): Promise<boolean> {
  const works = await storage.list().catch(() => []);
  if (works.length === 0) return false;
  const id = sessionStorage.getItem(tabKey);
  const work = works.find((work) => work.id === id) ?? works.find((work) => work.id !== exampleId);
  if (!work) return false;
  await openWork(work);
  return true;
}
