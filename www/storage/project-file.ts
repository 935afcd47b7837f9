import { engine } from "../engine/engine.ts";
import type { Refusal } from "../engine/refusal.ts";
import { openExperiment } from "../playground/store.ts";

const mostBytes = 200_000_000;

/** Whether a file says that it is a project, whatever its name. */
export const isProjectFile = async (file: File) =>
  /"format"\s*:\s*"twintag-project"/.test(await file.slice(0, 200).text());

/** Fails with a `Refusal`, and then leaves the present work as it is. */
export async function openProjectFile(file: File) {
  if (file.size > mostBytes) {
    throw {
      file: file.name,
      problem: "This file is too large for the page.",
      cure: "If it is a project, run it with the command: twintag train --project FILE.",
    } satisfies Refusal;
  }
  openExperiment(await engine.call("readProject", await file.text(), file.name));
}
