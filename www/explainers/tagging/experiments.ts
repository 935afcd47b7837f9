// What the figures run. The tests of the prose's claims run the same.
import type { Experiment } from "../../engine/types.ts";
import { monolingual } from "../bilingual-hmm/experiments.ts";

/** The English stories, with a tagger that is counted from their tags. */
export const english: Experiment = {
  corpus: { toy: { target: "en", sources: [] } },
  settings: { model: "supervised-hmm" },
};

/** Its first word is taken for a noun, until the second is read. */
export const gardenPath = "can we watch the fish";

/** "The air smelled of salt and fish". */
export const serbianSentence = 177;

/** Numbers of dictionary entries; 0 stands for the whole dictionary. */
export const dictionarySizes = [100, 400, 0];

export const textAlone = (entries: number) => monolingual({ dictionaryTop: entries || undefined });

export const guessing = (entries: number): Experiment => ({
  corpus: textAlone(entries).corpus,
  settings: { model: "random" },
});
