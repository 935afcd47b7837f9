// A stored work as the engine takes it: migrated, and with its cache.
import wasmAddress from "../../pkg/engine_bg.wasm?url";
import type { Experiment } from "../engine/types.ts";
import { version } from "../share/link.ts";
import { checkExperiment } from "../share/project.ts";
import * as storage from "./storage.ts";

/** The engine's file is named by a hash of its content. */
export const engineBuild = wasmAddress.slice(wasmAddress.lastIndexOf("/") + 1);

/** Fails with a `Refusal`. */
export async function readWork(work: storage.Work): Promise<{ experiment: Experiment; cache?: string }> {
  const [stored, cache] = await Promise.all([storage.read(work), storage.readCache(work.id, engineBuild)]);
  // This engine has trained a work that has a cache, and reading a large one twice takes time.
  const isSound = cache !== undefined && work.version === version && stored.corpus;
  return { experiment: isSound ? stored : await checkExperiment(stored, work.title, work.version), cache };
}
