// What the figures train. The tests of the prose's claims train the same.
import type { Edit, Experiment, Settings } from "../../engine/types.ts";

const smallDictionary = 100;
export const trainingSteps = 50;
/** How many runs a comparison makes of each side. */
export const ablationSeeds = 5;
const field = { model: "mrf", unscoredTags: ["."] } satisfies Settings;

/** "Marko finds a red can under the table", and the place of "can" in it. */
export const redCan = { sentence: 3, position: 4 };

/** English with a translation and the whole dictionary. Without spelling, a word has a single weight. */
export const withWholeDictionary = (source: string, seed = 1): Experiment => ({
  corpus: { toy: { target: "en", sources: [source] } },
  settings: { ...field, spelling: false, seed },
});

/** Sentences of the stories, which have links. */
export const swapExamples = [
  { name: "A statement", text: "Marko finds a red can under the table .", index: redCan.sentence },
  { name: "A question", text: "Can I open that big sack ?", index: 268 },
] as const;
export const mostSwapWords = 12;
const storySentences = 444;

/** A run that has this sentence, and its number there. One that the stories lack is added, untranslated. */
export function shuffled(text: string, seed = 1): { experiment: Experiment; index: number } {
  const experiment = withWholeDictionary("fr", seed);
  const words = text.split(/\s+/).filter(Boolean).slice(0, mostSwapWords);
  const example =
    words.length > 0 ? swapExamples.find((one) => one.text === words.join(" ")) : swapExamples[0];
  if (example) return { experiment, index: example.index };
  const edit: Edit = { kind: "sentence", sentence: storySentences, words: [words, []] };
  return { experiment: { ...experiment, edits: [{ step: 0, edit }] }, index: storySentences };
}

/** One language, scored on text that it has not seen. */
export const alone = (target: string, spelling: boolean, seed = 1): Experiment => ({
  corpus: { toy: { target, sources: [], dictionaryTop: smallDictionary } },
  settings: { ...field, holdout: 0.25, spelling, seed },
});

/** Puts these words in the place of the first sentence of one language. */
export const withFirstSentence = (experiment: Experiment, words: string[]): Experiment => ({
  ...experiment,
  edits: words.length > 0 ? [{ step: 0, edit: { kind: "sentence", sentence: 0, words: [words] } }] : [],
});

/** A language with English, scored on the linked text. */
export const withEnglish = (target: string, crossingLinks: boolean, seed = 1): Experiment => ({
  corpus: { toy: { target, sources: ["en"], dictionaryTop: smallDictionary } },
  settings: { ...field, crossingLinks, seed },
});
