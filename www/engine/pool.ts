import { Engine, type RemoteSession } from "./engine.ts";
import { isRefusal } from "./refusal.ts";
import type { Experiment, Progress } from "./types.ts";

const size = Math.max(1, Math.min(4, navigator.hardwareConcurrency - 1));
const sliceMilliseconds = 100;
const waiting: ((engine: Engine) => void)[] = [];
let busy = 0;

function acquire(): Promise<Engine> {
  if (busy === size) return new Promise((resolve) => waiting.push(resolve));
  busy++;
  return Promise.resolve(new Engine());
}

function release(engine: Engine) {
  const next = waiting.shift();
  if (next) return next(engine);
  busy--;
  engine.close();
}

export interface PoolOptions {
  signal?: AbortSignal;
  /** Spares the work that an earlier session has done. */
  cache?: string;
  onProgress?: (progress: Progress, session: RemoteSession) => unknown;
}

/**
 * Trains an experiment to the end on a spare worker, and gives what `read` takes from it.
 * Fails with a `Refusal`, or with the signal's reason. A run whose worker crashes is tried once more.
 */
export async function trainInPool<T>(
  experiment: Experiment,
  read: (session: RemoteSession) => Promise<T>,
  { signal, cache, onProgress }: PoolOptions = {},
): Promise<T> {
  const engine = await acquire();

  async function attempt() {
    signal?.throwIfAborted();
    const session = engine.open(experiment, { cache });
    try {
      for (;;) {
        const progress = await session.call("advance", sliceMilliseconds);
        signal?.throwIfAborted();
        await onProgress?.(progress, session);
        if (progress.stage === "done") return await read(session);
      }
    } finally {
      session.free();
    }
  }

  return attempt()
    .catch((error) => (isRefusal(error) && error.crashed ? attempt() : Promise.reject(error)))
    .finally(() => release(engine));
}
