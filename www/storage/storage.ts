// Saved work in IndexedDB. `work:ID` is small and written often; `corpus:ID` is written once.
import { createStore, delMany, get, getMany, keys, promisifyRequest } from "idb-keyval";
import type { Refusal } from "../engine/refusal.ts";
import type { Corpus, Experiment } from "../engine/types.ts";

export const storageVersion = 1;

/** With its corpus, `settings` and `edits` are the content of a version 1 project. */
export interface Work {
  version: number;
  id: string;
  /** Changes with the experiment, so that a tab notices when another has written. */
  revision: string;
  title: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  settings: Experiment["settings"];
  edits: Experiment["edits"];
  step?: number;
  view?: unknown;
}

const store = createStore("twintag", "work");

/**
 * Writes a work, and its corpus if that is given, unless the stored revision is not the `expected` one.
 * Says whether it wrote.
 */
export function write(work: Work, corpus: Corpus | undefined, expected: string | undefined | "any") {
  return store("readwrite", async (records) => {
    const stored: Work | undefined = await promisifyRequest(records.get(`work:${work.id}`));
    if (expected !== "any" && stored?.revision !== expected) return false;
    if (corpus) records.put(corpus, `corpus:${work.id}`);
    records.put(work, `work:${work.id}`);
    await promisifyRequest(records.transaction);
    return true;
  });
}

/** The latest first. */
export async function list(): Promise<Work[]> {
  const names = (await keys<string>(store)).filter((key) => key.startsWith("work:"));
  const works: (Work | undefined)[] = await getMany(names, store);
  return works.filter((work) => work !== undefined).sort((a, b) => b.savedAt - a.savedAt);
}

/** The unchecked experiment of a work. Fails with a `Refusal`. */
export async function read({ version, id, settings, edits }: Work): Promise<Experiment> {
  if (version > storageVersion) {
    throw {
      problem: "This work was saved by a newer twintag.",
      cure: "Reload the page while online. The work is kept.",
    } satisfies Refusal;
  }
  return { corpus: (await get(`corpus:${id}`, store)) as Corpus, settings, edits };
}

export const remove = (id: string) => delMany([`work:${id}`, `corpus:${id}`], store);
