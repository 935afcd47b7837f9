// Runs that are kept for comparison. Their recipes and figures are saved with the project. Their tags, which are
// as large as the text for each seed, are not: the same seeds give them again.
import { computed, signal } from "@preact/signals";
import { accuracyPoints, bandPoints, mainPoints } from "../../../components/curves.ts";
import { engine, type RemoteSession } from "../../../engine/engine.ts";
import { trainInPool } from "../../../engine/pool.ts";
import { type Refusal, toRefusal } from "../../../engine/refusal.ts";
import type { Corpus, Experiment } from "../../../engine/types.ts";
import { describeWork } from "../../../storage/describe.ts";
import { modelOf } from "../../models.ts";
import { run } from "../../store.ts";
import { describeData, type Kept, readKept } from "./stored.ts";

export const mostKept = 9;
/** A stored curve has at most about this many points, since a link carries it. */
const mostPoints = 20;

/** What is known of a kept run only until the page is closed. */
interface Training {
  corpus: Corpus;
  /** One for each seed that is done. */
  snapshots: string[];
  refusal?: Refusal;
  stop: AbortController;
}

const stored = computed(() => run.experiment.value.kept);
export const kept = computed(() =>
  (stored.value ?? []).flatMap((value) => readKept(value) ?? []).slice(0, mostKept),
);
/** By the run's id. */
export const trainings = signal(new Map<string, Training>());

export const isSupervised = ({ settings }: Kept) =>
  modelOf(settings) === "supervised-hmm" || Boolean(settings.supervised);

/** The experiment of a kept run; nothing if it was trained on data that the project no longer has. */
export function experimentOf({ id, toy, data, settings, edits }: Kept): Experiment | undefined {
  const present = run.experiment.peek().corpus;
  const fits = "data" in present && describeData(present).join() === data.join();
  const corpus = trainings.peek().get(id)?.corpus ?? (toy ? { toy } : fits ? present : undefined);
  return corpus && { corpus, settings, edits };
}

async function readRun(session: RemoteSession) {
  const [curve, snapshot, { sides, heldOut }] = await Promise.all([
    session.call("curve", 0),
    session.call("snapshot", 0),
    session.call("overview"),
  ]);
  return {
    snapshot,
    accuracy: accuracyPoints(curve).at(-1)?.y,
    curve: mainPoints(curve).map(({ x, y }): [number, number] => [x, y]),
    scoring: {
      language: sides[0]?.name ?? "",
      manyToOne: sides[0]?.induced ?? false,
      heldOut: heldOut.end - heldOut.start,
    },
  };
}

async function summarise(results: Awaited<ReturnType<typeof readRun>>[]): Promise<Partial<Kept>> {
  const [curves, accuracies] = [
    results.map(({ curve }) => curve),
    results.flatMap(({ accuracy }) => accuracy ?? []),
  ];
  const [band, accuracy] = await Promise.all([
    engine.call("band", curves),
    engine.call("spread", accuracies),
  ]);
  const stride = Math.ceil(band.length / mostPoints);
  const rounded = (value = 0) => Number(value.toPrecision(6));
  const points = bandPoints(band.filter((_, index) => index % stride === 0 || index === band.length - 1));
  return {
    points: points.map(({ x, y, low, high }) => ({
      x,
      y: rounded(y),
      low: rounded(low),
      high: rounded(high),
    })),
    accuracy,
    scoring: results[0]?.scoring,
  };
}

/** Trains a kept run with its own seed and the next ones, on the pool of workers. */
export async function train(wanted: Kept, experiment = experimentOf(wanted)) {
  if (!experiment) return;
  const { id, seeds, settings } = wanted;
  const stop = new AbortController();
  const note = (change: Partial<Training>) => {
    const training = { corpus: experiment.corpus, snapshots: [], stop, ...change };
    trainings.value = new Map(trainings.peek()).set(id, training);
  };
  trainings.peek().get(id)?.stop.abort();
  note({});
  const results: Awaited<ReturnType<typeof readRun>>[] = [];

  async function trainSeed(experiment: Experiment, index: number) {
    const seed = ((settings.seed ?? 1) + index) % 2 ** 32;
    const options = { signal: stop.signal };
    results[index] = await trainInPool({ ...experiment, settings: { ...settings, seed } }, readRun, options);
    const done = results.filter(Boolean);
    const figures = await summarise(done);
    stop.signal.throwIfAborted();
    note({ snapshots: done.map(({ snapshot }) => snapshot) });
    const before = kept.peek().find((other) => other.id === id);
    if (!before || done.length < before.seedsDone) return;
    const after = { ...before, ...figures, seedsDone: done.length };
    run.annotate({ kept: kept.peek().map((other) => (other === before ? after : other)) });
  }

  await Promise.all(Array.from({ length: seeds }, (_, index) => trainSeed(experiment, index))).catch(
    (error) => {
      if (stop.signal.aborted) return;
      stop.abort();
      note({ refusal: toRefusal(error) });
    },
  );
}

/** Keeps and trains a run, unless it is kept already or there is no room. */
export function keep(experiment: Experiment, seeds: number) {
  const { corpus, settings = {}, edits = [] } = experiment;
  const toy = "toy" in corpus ? corpus.toy : undefined;
  const recipe = ({ toy, data, settings, edits }: Kept) =>
    JSON.stringify([
      toy,
      data,
      Object.entries(settings)
        .filter(([, value]) => value !== undefined)
        .sort(),
      edits,
    ]);
  const fresh: Kept = {
    id: crypto.getRandomValues(new Uint32Array(1)).join(),
    work: describeWork({ corpus }),
    data: describeData(corpus),
    ...{ toy, settings, edits, seeds },
    seedsDone: 0,
    points: [],
  };
  const same = kept.peek().find((other) => recipe(other) === recipe(fresh));
  if (same?.seeds === seeds || (!same && kept.peek().length >= mostKept)) return;
  if (same) forget(same);
  run.annotate({ kept: [...kept.peek(), fresh] });
  train(fresh, { corpus, settings, edits });
}

export function forget({ id }: Kept) {
  trainings.peek().get(id)?.stop.abort();
  trainings.value = new Map([...trainings.peek()].filter(([other]) => other !== id));
  run.annotate({ kept: kept.peek().filter((other) => other.id !== id) });
}
