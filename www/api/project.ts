import type { Experiment } from "../../pkg/engine.js";
import { loadEngine } from "./wasm.ts";

/** The contents of a project file, for `loadProject`, the page or `twintag train --project`. */
export async function saveProject(experiment: Experiment): Promise<string> {
  const session = new (await loadEngine()).Session(JSON.stringify(experiment));
  try {
    return session.project();
  } finally {
    session.free();
  }
}

/** Reads the contents of a project file, of this release or an earlier one. `name` is for errors. */
export async function loadProject(contents: string, name = "project"): Promise<Experiment> {
  return (await loadEngine()).readProject(contents, name);
}
