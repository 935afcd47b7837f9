import { trainInPool } from "../engine/pool.ts";
import type { Work } from "./storage.ts";
import { readWork } from "./stored-work.ts";

/** The contents of the model file of a stored work. It is trained only if it has no cache. */
export async function openTagger(work: Work): Promise<string> {
  const { experiment, cache } = await readWork(work);
  return trainInPool(experiment, (session) => session.call("model"), { cache });
}
