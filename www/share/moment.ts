// Opens a playground that was put away: in a link, in the browser's storage or in a single file.
import type { LoadOptions } from "../engine/live-run.ts";
import type { Experiment } from "../engine/types.ts";
import { openExperiment, run, type Skip, type View, view } from "../playground/store.ts";
import type { Moment } from "./link.ts";
import { checkExperiment } from "./project.ts";

const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;
const layouts: unknown[] = ["arcs", "matrix", "lattice"] satisfies View["layout"][];

function isSkip(stored: unknown): stored is Skip {
  const { sentence, position, word } = Object(stored);
  return [sentence, position].every((count) => isCount(count) && count < 2 ** 31) && typeof word === "string";
}

/** The parts of a view that make sense. */
function checkView(stored: unknown): Partial<View> {
  const { sentence, word, layout, source, panel, skipped } = Object(stored);
  const isWord = isCount(word?.side) && isCount(word?.position);
  return {
    ...(isCount(sentence) && { sentence }),
    ...(isWord && { word: { side: word.side, position: word.position } }),
    ...(layouts.includes(layout) && { layout }),
    ...(isCount(source) && source > 0 && { source }),
    ...(typeof panel === "string" && { panel }),
    ...(Array.isArray(skipped) && { skipped: skipped.filter(isSkip) }),
  };
}

export const presentMoment = () => ({
  experiment: run.experiment.peek(),
  // With no step, a run that was about to start will play.
  step: run.place || run.progress.peek()?.step,
  view: { ...view.peek(), skipped: undefined },
});

/** Replays to the moment's step and waits there; plays if it has none, or is told to. */
export function showMoment(
  experiment: Experiment,
  { step, view }: Pick<Moment, "step" | "view">,
  { play, cache }: Pick<LoadOptions, "play" | "cache"> = {},
) {
  const timing = isCount(step) ? { step: Math.min(step, 2 ** 31), play: play ?? false } : { play: true };
  openExperiment(experiment, { ...timing, cache, view: checkView(view) });
}

/** A moment that is refused leaves the present work as it is. */
export async function openMoment(moment: Moment, origin: string) {
  showMoment(await checkExperiment(moment.experiment, origin, moment.version), moment);
}
