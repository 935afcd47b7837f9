// Trains several experiments with several seeds each, and reports as the results come.
import { engine } from "../../engine/engine.ts";
import { trainInPool } from "../../engine/pool.ts";
import type { Experiment, LinkFacts, Spread } from "../../engine/types.ts";
import { useFigureWork } from "../../figures/figure.ts";
import { seeded, seeds } from "./experiments.ts";

interface Facts {
  /** Of the target's dictionary. */
  entries: number;
  links?: LinkFacts;
}

export type Trial = Facts & { accuracy: Spread };
type Outcome = Facts & { accuracy: number };

/** Figures share runs, and one that leaves the view keeps what it has done. */
const finished = new Map<string, Outcome>();

async function train(experiment: Experiment, signal: AbortSignal): Promise<Outcome> {
  const key = JSON.stringify(experiment);
  const outcome =
    finished.get(key) ??
    (await trainInPool(
      experiment,
      async (session) => {
        const { sides } = await session.call("overview");
        const [last] = (await session.call("curve", 0)).slice(-1);
        const { links } = await session.call("languageFacts", sides.length - 1);
        return { accuracy: last?.accuracy[0] ?? Number.NaN, entries: sides[0]?.entries ?? 0, links };
      },
      { signal },
    ));
  finished.set(key, outcome);
  return outcome;
}

/** A trial for each experiment, over the seeds that have finished. */
export function useTrials(experiments: Experiment[]) {
  const { result, done, refusal } = useFigureWork<(Trial | undefined)[]>((report, signal) => {
    const accuracies = experiments.map((): number[] => []);
    const trials = experiments.map((): Trial | undefined => undefined);
    const add = async (experiment: Experiment, index: number, seed: number) => {
      const outcome = await train(seeded(experiment, seed), signal);
      accuracies[index]?.push(outcome.accuracy);
      const accuracy = await engine.call("spread", accuracies[index] ?? []);
      trials[index] = accuracy && { ...outcome, accuracy };
      report([...trials]);
    };
    return Promise.all(seeds.flatMap((seed) => experiments.map((one, index) => add(one, index, seed))));
  }, experiments);
  const runs = experiments.length * seeds.length;
  const made = result?.reduce((sum, trial) => sum + (trial?.accuracy.count ?? 0), 0) ?? 0;
  const status = done ? `Trained ${runs} models.` : `Training model ${Math.min(made + 1, runs)} of ${runs}…`;
  return { trials: result ?? [], status, refusal };
}
