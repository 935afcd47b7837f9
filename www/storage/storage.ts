// Saved work in IndexedDB. `work:ID` is small and written often, and `corpus:ID` only when the data
// changes. `cache:ID` holds what was trained, and may be lost at no cost but time.
import { createStore, delMany, get, getMany, keys, promisifyRequest } from "idb-keyval";
import type { Refusal } from "../engine/refusal.ts";
import type { Corpus, Experiment } from "../engine/types.ts";
import { version as storageVersion } from "../share/link.ts";

/** With its corpus, the fields from `settings` to `kept` are the content of a project of its version. */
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
  name?: string;
  kept?: Experiment["kept"];
  step?: number;
  /** Whether it was training, paused or finished. Version 1 does not say. */
  state?: "playing" | "paused" | "done";
  view?: unknown;
}

interface Cache {
  /** Names the build of the engine that wrote it. No other can use it. */
  build: string;
  text: string;
}

const store = createStore("twintag", "work");

/**
 * Writes a work, and its corpus if that is given, unless the stored revision is not the `expected` one.
 * Says whether it wrote. It is one transaction, so the old records stay until the new ones are whole.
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
export async function read({ version, id, settings, edits, name, kept }: Work): Promise<Experiment> {
  if (version > storageVersion) {
    throw {
      problem: "This work was saved by a newer twintag.",
      cure: "Reload the page while online. The work is kept.",
    } satisfies Refusal;
  }
  return { corpus: (await get(`corpus:${id}`, store)) as Corpus, settings, edits, name, kept };
}

/** Renames a work that is not open. Version 1 records take the field too, and keep their version. */
export const rename = (work: Work, name: string) =>
  write({ ...work, name, title: name, revision: `${work.revision}+` }, undefined, work.revision);

/** Writes nothing for a work that has been deleted meanwhile. */
export function writeCache(id: string, cache: Cache) {
  return store("readwrite", async (records) => {
    if (await promisifyRequest(records.getKey(`work:${id}`))) records.put(cache, `cache:${id}`);
    await promisifyRequest(records.transaction);
  });
}

export async function readCache(id: string, build: string): Promise<string | undefined> {
  const cache: Cache | undefined = await get(`cache:${id}`, store);
  return cache?.build === build && typeof cache.text === "string" ? cache.text : undefined;
}

export const removeCache = (id: string) => delMany([`cache:${id}`], store);

export const remove = (id: string) => delMany([`work:${id}`, `corpus:${id}`, `cache:${id}`], store);
