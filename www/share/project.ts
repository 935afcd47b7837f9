// An experiment as the content of a project, which the engine checks and, if need be, migrates.
import { engine } from "../engine/engine.ts";
import type { Experiment } from "../engine/types.ts";
import { version as presentVersion } from "./link.ts";

export const projectText = (experiment: unknown, version = presentVersion) =>
  JSON.stringify({ format: "twintag-project", version, content: experiment });

/** Fails with a `Refusal` that names `origin`. */
export const checkExperiment = (experiment: unknown, origin: string, version?: number): Promise<Experiment> =>
  engine
    .call("readProject", projectText(experiment, version), origin)
    .catch((refusal) => Promise.reject({ ...refusal, line: undefined }));
