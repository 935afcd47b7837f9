// The files that the user has laid out. They live here, outside the dialog and the worker, so both may close.
import { batch, computed, signal } from "@preact/signals";
import type { FileOptions, IntakeOptions } from "../../pkg/reader.js";
import { type Refusal, toRefusal } from "../engine/refusal.ts";
import { closeDialog, dialog, dismiss, notify, run } from "../playground/store.ts";
import { siteAddress } from "../share/site-address.ts";
import { isProjectFile, openProjectFile } from "../storage/project-file.ts";
import { isModelFile, keepModelFile } from "../tag/model-file.ts";
import type { Activity, Input, Joining, Order, Reading } from "./input.ts";
import type { Pair } from "./pair-edits.ts";
import { RemoteReader } from "./reader.ts";

export type Way = "files" | "paste" | "gallery" | "address";

/** How text is being added. */
export const way = signal<Way>("files");
export const inputs = signal<Input[]>([]);
/** The keys of the inputs of the latest run. */
export const trainedOn = signal<number[]>([]);
export const options = signal<IntakeOptions>({});
/** The open project, if files can be added to it. */
export const project = computed(() =>
  "data" in run.experiment.value.corpus ? run.experiment.value : undefined,
);
export const joining = signal<Joining>({});
/** The sentence pairs that the user has changed, by the fingerprint of their texts. */
export const correctedPairs = signal<ReadonlyMap<number, Pair[]>>(new Map());
/** How the inputs were understood. It lags behind them while there is an `activity`. */
export const reading = signal<Reading>();
export const activity = signal<Activity>();
/** Why the reader gave no answer. */
export const failure = signal<Refusal>();
/** Why a project did not open. */
export const projectRefusal = signal<Refusal>();

let reader: RemoteReader | undefined;
/** What `reading` answers. */
let answered: Order | undefined;
let keys = 0;

/** Whether nothing has been changed since the reading. */
export const isCurrent = () =>
  answered?.inputs === inputs.peek() &&
  answered.options === options.peek() &&
  answered.project === project.peek() &&
  answered.joining === joining.peek() &&
  answered.pairs === correctedPairs.peek();

/** Ends the worker, and whatever it was doing. */
export function closeReader() {
  reader?.close();
  reader = undefined;
  activity.value = undefined;
}

/** Starts the worker, so that it has loaded by the time that a file is chosen. */
export function startReader() {
  reader ??= new RemoteReader();
}

type Request<Result> = (reader: RemoteReader, order: Order, tell: (now: Activity) => void) => Promise<Result>;

/** Gives nothing if the request fails, and then sets `failure`. */
export async function ask<Result>(request: Request<Result>): Promise<Result | undefined> {
  reader ??= new RemoteReader();
  const asked = reader;
  let isOpen = true;
  const tell = (now: Activity) => {
    if (isOpen && asked === reader) activity.value = now;
  };
  failure.value = undefined;
  tell({ text: "Reading" });
  try {
    const order = {
      inputs: inputs.peek(),
      options: options.peek(),
      project: project.peek(),
      joining: joining.peek(),
      pairs: correctedPairs.peek(),
    };
    const result = await request(asked, order, tell);
    return asked === reader ? result : undefined;
  } catch (error) {
    if (asked !== reader) return undefined;
    // After a trap or a script that did not load, only a new worker can do better.
    closeReader();
    failure.value = toRefusal(error);
    return undefined;
  } finally {
    isOpen = false;
    if (asked === reader) activity.value = undefined;
  }
}

/** Brings the reading up to the inputs. Changes that come meanwhile are read together afterwards. */
export async function refresh() {
  failure.value = undefined;
  if (inputs.peek().length === 0) {
    closeReader();
    reading.value = undefined;
    return;
  }
  while (!activity.peek() && !isCurrent()) {
    const answer = await ask(async (reader, order, tell) => ({
      order,
      read: await reader.read(order, tell),
    }));
    if (!answer) return;
    answered = answer.order;
    if (isCurrent()) reading.value = answer.read;
  }
}

const isRead = ({ key }: Input) => reading.peek()?.files.some((file) => file.key === key);

export function removeInputs(isUnwanted: (input: Input) => boolean) {
  if (inputs.peek().some((input) => isUnwanted(input) && !isRead(input))) closeReader();
  inputs.value = inputs.peek().filter((input) => !isUnwanted(input));
  refresh();
}

export function clear() {
  options.value = {};
  joining.value = {};
  correctedPairs.value = new Map();
  projectRefusal.value = undefined;
  removeInputs(() => true);
}

/** Stops the reader, and gives up the files and the pairing that it has not finished. */
export function cancel() {
  closeReader();
  if (options.peek().pair && !answered?.options.pair) options.value = { ...options.peek(), pair: false };
  if (!isCurrent()) removeInputs((input) => !isRead(input));
}

export type NewInput = Omit<Input, "key">;

/** Whether a file is one that is here already, or the mended version of one that was refused. */
function replaces(added: NewInput, old: Input): boolean {
  if (added.name !== old.name) return false;
  const isRefused = reading.peek()?.files.some(({ key, refusal }) => key === old.key && refusal);
  const stamp = ({ blob }: NewInput) => `${blob.size} ${blob instanceof File && blob.lastModified}`;
  return Boolean(added.origin) || isRefused || stamp(added) === stamp(old);
}

/**
 * Adds inputs, in place of those that `isReplaced` picks. Names are made to differ, since messages use them.
 * With `afresh`, they are read with those options, for a new project.
 */
export function addInputs(
  added: NewInput[],
  isReplaced: (input: Input) => boolean = () => false,
  afresh?: IntakeOptions,
) {
  // The built-in example would take the processor from the reader.
  if (!project.peek()) run.pause();
  // The files of the last run are in the open project by now.
  const isInProject = ({ key }: Input) => project.peek() !== undefined && trainedOn.peek().includes(key);
  if (inputs.peek().every(isInProject)) joining.value = {};
  const all = inputs
    .peek()
    .filter((old) => !isInProject(old) && !isReplaced(old) && !added.some((input) => replaces(input, old)));
  // New texts are not paired, or cut down, because the ones before them were.
  if (all.length === 0) options.value = { ...options.peek(), pair: false, newTestament: false };
  if (afresh) [options.value, joining.value] = [afresh, { adds: false }];
  for (const input of added) {
    let name = input.name;
    for (let copy = 2; all.some((other) => other.name === name); copy++) name = `${input.name} (${copy})`;
    all.push({ ...input, name, key: keys++ });
  }
  batch(() => {
    inputs.value = all;
    way.value = "files";
  });
  refresh();
}

async function openProject(file: File) {
  try {
    await openProjectFile(file);
    dismiss("own-text");
    if (dialog.peek() === "own-text") closeDialog();
  } catch (error) {
    const refusal = { ...toRefusal(error), file: file.name };
    if (dialog.peek() === "own-text") projectRefusal.value = refusal;
    else notify({ id: "own-text", message: refusal });
  }
}

/** Says whether it could: the model gets there by way of the browser's storage. */
async function leadToTagPage(model: File): Promise<boolean> {
  const isKept = await keepModelFile(model).then(
    () => true,
    () => false,
  );
  if (isKept) location.assign(siteAddress("tag/#model"));
  return isKept;
}

/** Opens a project, takes a model that comes alone to /tag/, and adds any other files. Says whether there were others. */
export async function addFiles(files: File[]): Promise<boolean> {
  projectRefusal.value = undefined;
  const [first] = files;
  if (files.length === 1 && first && (await isModelFile(first)) && (await leadToTagPage(first))) return false;
  const areProjects = await Promise.all(files.map((file) => isProjectFile(file).catch(() => false)));
  const [project, ...further] = files.filter((_, place) => areProjects[place]);
  const others = files.filter((_, place) => !areProjects[place]);
  if (project) await openProject(project);
  if (further.length > 0) notify({ id: "own-text", message: "Only the first of the projects was opened." });
  if (others.length > 0) addInputs(others.map((blob) => ({ name: blob.name, blob, options: {} })));
  return others.length > 0;
}

/** Changes how files are read, each by its key. */
export function correct(changes: [key: number, options: FileOptions, sheet?: string][]) {
  inputs.value = inputs.peek().map((input) => {
    const [, options, sheet = input.sheet] = changes.find(([key]) => key === input.key) ?? [];
    if (!options) return input;
    const given = Object.entries({ ...input.options, ...options }).filter(([, value]) => value !== undefined);
    return { ...input, sheet, options: Object.fromEntries(given) };
  });
  refresh();
}

export function setOptions(change: IntakeOptions) {
  options.value = { ...options.peek(), ...change };
  refresh();
}

export function setJoining(change: Joining) {
  joining.value = { ...joining.peek(), ...change };
  refresh();
}

export function correctPairs(fingerprint: number, pairs: Pair[]) {
  correctedPairs.value = new Map(correctedPairs.peek()).set(fingerprint, pairs);
  refresh();
}
