import type { Experiment } from "./types.ts";

/** The languages of the built-in stories, by code. */
export const toyLanguages = { en: "English", fr: "French", de: "German", sr: "Serbian" };

/** What the first screen shows and the playground starts with: a small dictionary, so that links matter. */
export const together = {
  corpus: { toy: { target: "sr" as const, sources: ["en"], dictionaryTop: 100 } },
  settings: { model: "bilingual-hmm", iterations: 300, updateEvery: 5, warmUp: 20 },
} satisfies Experiment;

/** The same text and dictionary, without the translation. */
export const alone = {
  corpus: together.corpus,
  settings: { model: "bayesian-hmm", iterations: together.settings.iterations },
} satisfies Experiment;
