// The runs behind the figures. The test of the prose's claims trains the same ones.

import { toyLanguages } from "../../engine/examples.ts";
import type { Edit, Experiment, Settings, Toy } from "../../engine/types.ts";
import { clamp } from "../../figures/clamp.ts";

export type Code = keyof typeof toyLanguages;
export const codes = Object.keys(toyLanguages) as Code[];
export const languageOptions = (some: Code[]) => some.map((code) => [code, toyLanguages[code]] as const);
export const partnersOf = (target: Code) => codes.filter((code) => code !== target);

export const sentenceCount = 444;
export const sweeps = 100;
export const seeds = [1, 2, 3];

/** A value from a link if it is among the choices, or else the first of them. */
export const oneOf = <Value>(choices: readonly Value[], value: unknown) =>
  (choices.includes(value as Value) ? value : choices[0]) as Value;

/** Serbian with English and 100 dictionary entries in each, but for what is given. */
export function bilingual(toy: Partial<Toy> = {}, settings: Settings = {}, edits: Edit[] = []): Experiment {
  return {
    corpus: { toy: { target: "sr", sources: ["en"], dictionaryTop: 100, ...toy } },
    settings: { model: "bilingual-hmm", iterations: sweeps, updateEvery: 5, warmUp: 20, ...settings },
    edits: edits.map((edit) => ({ step: 0, edit })),
  };
}

export const monolingual = (toy: Partial<Toy> = {}) =>
  bilingual({ ...toy, sources: [] }, { model: "bayesian-hmm" });

export const wholeDictionary = bilingual({ dictionaryTop: undefined });

export const seeded = (experiment: Experiment, seed: number): Experiment => ({
  ...experiment,
  settings: { ...experiment.settings, seed },
});

/** Cuts or scrambles some of the links, in per cent. */
export function disturbed({ cut = 0, scrambled = 0 }, toy: Partial<Toy> = {}) {
  const [drop, scramble] = [clamp(cut, 0, 100) / 100, clamp(scrambled, 0, 100) / 100];
  return bilingual(toy, {}, drop + scramble > 0 ? [{ kind: "disturb", drop, scramble }] : []);
}

/** Numbers of entries; the last is the whole dictionary. */
export const dictionarySizes = [25, 50, 100, 200, 400, undefined];

export const updateSweeps = 200;
/** An interval of 0 is never. */
export const updated = (every: number, sentences: number) =>
  bilingual({ sentences }, { iterations: updateSweeps, updateEvery: every || updateSweeps });

/** The step at which the paper's schedule first weighs proposals. */
export const firstUpdate = { experiment: updated(40, sentenceCount), step: 40 };

/** "Grandmother has lost her beautiful watch": its words are linked one to one, in the same order. */
export const openingSentence = 0;

/** Words that one dictionary leaves open and the other settles. */
export const riddles = {
  kosa: { side: 0, sentence: 131, position: 3 },
  oko: { side: 0, sentence: 19, position: 6 },
  light: { side: 1, sentence: 4, position: 4 },
  sam: { side: 0, sentence: 12, position: 5 },
  more: { side: 0, sentence: 148, position: 7 },
};

/** Where the sampler is stopped, and a word whose tag is then wrong. */
export const gibbs = { experiment: bilingual(), step: 12, sentence: 2, position: 2 };

/** The sentences that the reader can redraw, and the number of words on each side. */
export const gibbsLengths = new Map([
  [gibbs.sentence, [7, 9]],
  [177, [8, 8]],
]);
