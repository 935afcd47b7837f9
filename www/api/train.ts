import type { Experiment, Progress } from "../../pkg/engine.js";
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

/** Trains on the calling thread, in slices. In a page, call it from a worker. */
export async function train(
  experiment: Experiment,
  { signal, onProgress }: TrainOptions = {},
): Promise<Trained> {
  const session = new (await loadEngine()).Session(JSON.stringify(experiment), false);
  try {
    for (;;) {
      signal?.throwIfAborted();
      const progress = session.advance(sliceMilliseconds);
      onProgress?.(progress);
      if (progress.stage === "done") break;
      await new Promise((resolve) => setTimeout(resolve));
    }
    const { sides, summary, notices } = session.overview();
    const accuracy = sides.map((_, side) => session.accuracy(side));
    return {
      model: await loadModel(session.model()),
      conllu: session.conllu(0, true),
      accuracy,
      summary,
      notices,
    };
  } finally {
    session.free();
  }
}
