import { engine, type RemoteSession } from "../engine/engine.ts";
import type { Experiment } from "../engine/types.ts";
import { useFigureWork } from "./figure.ts";
import { useLatest } from "./use-latest.ts";

const sliceMilliseconds = 30;

/** Trains as far as a step, in slices, since other figures share the worker. Step 0 only aligns. */
export async function advanceTo(session: RemoteSession, goal: number) {
  for (;;) {
    const { stage, step, behind } = await session.call("advance", sliceMilliseconds, goal);
    if (stage === "done" || (stage === "training" && step >= goal && !behind)) return;
  }
}

/** What `read` takes from an experiment that is ready to train. */
export async function readFrom<T>(experiment: Experiment, read: (session: RemoteSession) => Promise<T>) {
  const session = engine.open(experiment);
  try {
    await advanceTo(session, 0);
    return await read(session);
  } finally {
    session.free();
  }
}

/** `readFrom`, again whenever the experiment or the sentence differs. The last reading stays meanwhile. */
export function useReading<T>(
  experiment: Experiment,
  sentence: number,
  read: (session: RemoteSession) => Promise<T>,
) {
  const { result, refusal } = useFigureWork<T>(
    (report) => readFrom(experiment, read).then(report),
    [experiment, sentence],
  );
  const reading = useLatest(result);
  return { reading: refusal ? undefined : reading, refusal };
}

/** A sentence with its constraints, the languages, and what the constraints do to the whole text. */
export const useSentence = (experiment: Experiment, index: number) =>
  useReading(experiment, index, async (session) => {
    const [sentence, { sides }, analysis] = await Promise.all([
      session.call("sentence", index),
      session.call("overview"),
      session.call("dictionaryAnalysis", 0),
    ]);
    return { sentence, sides, tags: sides[0]?.tags ?? [], words: sentence.sides[0] ?? [], analysis };
  });
