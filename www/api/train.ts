import type { Experiment, Progress, Question, Session } from "../../pkg/engine.js";
import { loadModel, type Model } from "./model.ts";
import { loadEngine } from "./wasm.ts";

/** How long training goes on before it lets other work, and an abort, through. */
const sliceMilliseconds = 50;

export interface TrainOptions {
  /** Stops training; `train` then fails with the signal's reason. */
  signal?: AbortSignal;
  /** Called about twenty times a second, and at the end. */
  onProgress?: (progress: Progress) => void;
}

export interface Trained {
  model: Model;
  /** The target text with its tags and their probabilities, as CoNLL-U. */
  conllu: string;
  /** In per cent, for each side that is learned and has gold tags: held out if `holdout` is set. */
  accuracy: (number | undefined)[];
  /** What `auto` chose to do. */
  summary?: string;
  /** What to know about the data. */
  notices: string[];
}

export interface AskOptions extends TrainOptions {
  /** How many words to ask about: 20 by default. Fewer at a time teach more. */
  count?: number;
}

/** Trains on the calling thread, in slices. In a page, call it from a worker. */
export function train(experiment: Experiment, options: TrainOptions = {}): Promise<Trained> {
  return trained(experiment, options, async (session) => {
    const { sides, summary, notices } = session.overview();
    const accuracy = sides.map((_, side) => session.accuracy(side));
    const model = await loadModel(session.model());
    return { model, conllu: session.conllu(0, true), accuracy, summary, notices };
  });
}

/**
 * Trains, and gives the most useful words to tag next, best first. They are among the untagged words
 * of the examples if there are any examples, and else of the target, where a `tag` edit answers each.
 */
export function ask(
  experiment: Experiment,
  { count = 20, ...options }: AskOptions = {},
): Promise<Question[]> {
  return trained(experiment, options, async (session) => session.ask(count));
}

async function trained<Result>(
  experiment: Experiment,
  { signal, onProgress }: TrainOptions,
  read: (session: Session) => Promise<Result>,
): Promise<Result> {
  const session = new (await loadEngine()).Session(JSON.stringify(experiment), false);
  try {
    for (;;) {
      signal?.throwIfAborted();
      const progress = session.advance(sliceMilliseconds);
      onProgress?.(progress);
      if (progress.stage === "done") break;
      await new Promise((resolve) => setTimeout(resolve));
    }
    return await read(session);
  } finally {
    session.free();
  }
}
