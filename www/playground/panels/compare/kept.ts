// Runs that are kept for comparison. Each seed is trained afresh on the pool of workers.
import { signal } from "@preact/signals";
import { accuracyPoints, bandPoints, mainPoints } from "../../../components/curves.ts";
import { plural } from "../../../components/format.ts";
import type { Point } from "../../../components/line-chart.tsx";
import { engine, type RemoteSession } from "../../../engine/engine.ts";
import { trainInPool } from "../../../engine/pool.ts";
import { type Refusal, toRefusal } from "../../../engine/refusal.ts";
import type { Experiment, Spread } from "../../../engine/types.ts";
import { describeWork } from "../../../storage/describe.ts";
import { modelOf } from "../../models.ts";

export interface Kept {
  /** A letter, which names it in the chart and the comparison. */
  letter: string;
  name: string;
  experiment: Experiment;
  seeds: number;
  /** One for each seed that is done. */
  snapshots: string[];
  /** The mean over the seeds, with a band of one deviation: of accuracy, or else of the objective. */
  points: Point[];
  accuracy?: Spread;
  refusal?: Refusal;
  stop: AbortController;
}

export const kept = signal<Kept[]>([]);
export const mostKept = 6;

export const isSupervised = ({ experiment: { settings } }: Kept) =>
  modelOf(settings) === "supervised-hmm" || Boolean(settings?.supervised);

function nameOf(experiment: Experiment): string {
  const { model: _, ...settings } = experiment.settings ?? {};
  const others = kept.peek().at(-1)?.experiment.settings ?? settings;
  const differing = Object.entries(settings).filter(
    ([name, value]) => JSON.stringify(Reflect.get(others, name)) !== JSON.stringify(value),
  );
  return [
    describeWork(experiment),
    modelOf(experiment.settings),
    ...(differing.length <= 2 ? differing.map(([name, value]) => `${name} ${value ?? "default"}`) : []),
    ...(experiment.edits?.length ? [plural(experiment.edits.length, "edit")] : []),
  ].join(", ");
}

async function readRun(session: RemoteSession) {
  const [curve, snapshot] = await Promise.all([session.call("curve", 0), session.call("snapshot", 0)]);
  return {
    snapshot,
    accuracy: accuracyPoints(curve).at(-1)?.y,
    curve: mainPoints(curve).map(({ x, y }): [number, number] => [x, y]),
  };
}

/** Trains the experiment with its own seed and the next ones. */
export async function keep(experiment: Experiment, seeds: number) {
  const letter = [..."ABCDEF"].find((letter) => kept.peek().every((run) => run.letter !== letter)) ?? "";
  const stop = new AbortController();
  kept.value = [
    ...kept.peek(),
    { letter, name: nameOf(experiment), experiment, seeds, snapshots: [], points: [], stop },
  ];
  const update = (change: Partial<Kept>) => {
    kept.value = kept.peek().map((run) => (run.stop === stop ? { ...run, ...change } : run));
  };
  const results: Awaited<ReturnType<typeof readRun>>[] = [];

  async function train(index: number) {
    const seed = ((experiment.settings?.seed ?? 1) + index) % 2 ** 32;
    results[index] = await trainInPool(
      { ...experiment, settings: { ...experiment.settings, seed } },
      readRun,
      { signal: stop.signal },
    );
    const done = results.filter(Boolean);
    const [band, accuracy] = await Promise.all([
      engine.call(
        "band",
        done.map(({ curve }) => curve),
      ),
      engine.call(
        "spread",
        done.flatMap(({ accuracy }) => accuracy ?? []),
      ),
    ]);
    update({ points: bandPoints(band), accuracy, snapshots: done.map(({ snapshot }) => snapshot) });
  }

  await Promise.all(Array.from({ length: seeds }, (_, index) => train(index))).catch((error) => {
    update({ refusal: toRefusal(error) });
    stop.abort();
  });
}

export function forget(run: Kept) {
  run.stop.abort();
  kept.value = kept.peek().filter(({ stop }) => stop !== run.stop);
}
