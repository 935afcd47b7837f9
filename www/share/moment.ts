// Opens a playground that was put away: in a link, in the browser's storage or in a single file.
import { engine } from "../engine/engine.ts";
import type { Experiment } from "../engine/types.ts";
import { openExperiment, run, type View, view } from "../playground/store.ts";
import type { Moment } from "./link.ts";

const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;
const layouts: unknown[] = ["arcs", "matrix", "lattice"] satisfies View["layout"][];

/** The parts of a view that make sense. */
function checkView(stored: unknown): Partial<View> {
  const { sentence, word, layout, source, panel } = Object(stored);
  const isWord = isCount(word?.side) && isCount(word?.position);
  return {
    ...(isCount(sentence) && { sentence }),
    ...(isWord && { word: { side: word.side, position: word.position } }),
    ...(layouts.includes(layout) && { layout }),
    ...(isCount(source) && source > 0 && { source }),
    ...(typeof panel === "string" && { panel }),
  };
}

/** A version 1 project, which the engine of any release reads and, if need be, migrates. */
export const projectText = (experiment: unknown) =>
  JSON.stringify({ format: "twintag-project", version: 1, content: experiment });

export const presentMoment = () => ({
  experiment: run.experiment.peek(),
  // With no step, a run that was about to start will play.
  step: run.place || run.progress.peek()?.step,
  view: view.peek(),
});

/** Fails with a `Refusal` that names `origin`. */
export const checkExperiment = (experiment: unknown, origin: string): Promise<Experiment> =>
  engine
    .call("readProject", projectText(experiment), origin)
    .catch((refusal) => Promise.reject({ ...refusal, line: undefined }));

/** Replays to the moment's step and waits there; plays if it has none. */
export function showMoment(experiment: Experiment, { step, view }: Omit<Moment, "experiment">) {
  const timing = isCount(step) ? { step: Math.min(step, 2 ** 31), play: false } : { play: true };
  openExperiment(experiment, { ...timing, view: checkView(view) });
}

/** A moment that is refused leaves the present work as it is. */
export async function openMoment(moment: Moment, origin: string) {
  showMoment(await checkExperiment(moment.experiment, origin), moment);
}
