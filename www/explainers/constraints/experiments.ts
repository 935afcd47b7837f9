// What the figures run. The tests of the prose's claims run the same.

import type { Constraints, Edit, Experiment, Settings } from "../../engine/types.ts";
import { clamp } from "../../figures/clamp.ts";

export interface Entry {
  word: string;
  tags: string[];
}

export interface LinkEdit {
  sentence: number;
  source: number;
  target: number;
  linked: boolean;
}

/** The length of the built-in stories. */
export const sentenceCount = 444;
/** Enough for the stories; the paper takes 100 on far more text. */
export const trainingSteps = 30;

export const sentenceAt = (index: number) => clamp(index, 0, sentenceCount - 1);

/** The paper's threshold, which is stricter than the default. */
const papersLinks = { confident: 0.95 };

function fromEnglish(target: string, settings: Settings = {}, edits: Edit[] = []): Experiment {
  return {
    corpus: { toy: { target, sources: ["en"] } },
    settings: { model: "crf", iterations: trainingSteps, symmetrisation: papersLinks, ...settings },
    edits: edits.map((edit) => ({ step: 0, edit })),
  };
}

const entryEdit = ({ word, tags }: Entry): Edit => ({ kind: "entry", side: 0, word, tags });

/** More entries than any of the dictionaries has. */
const wholeDictionary = 2000;
/** How many of the commonest words a dictionary may be cut down to. */
export const dictionarySizes = [0, 25, 100, 300, wholeDictionary];
export const usualSize = 300;

const keepTop = (count: number): Edit => ({
  kind: "keepTop",
  side: 0,
  count: count < wholeDictionary ? count : undefined,
});

export const puzzle = fromEnglish("sr");

/** The link decides; the dictionary decides; neither does. */
export const riddles = [
  { sentence: 339, position: 1 },
  { sentence: 328, position: 5 },
  { sentence: 174, position: 3 },
] as const;

/** Sentences in which a right link carries a wrong tag, and in which the aligner is wrong. */
export const noisySentences = { languages: 162, aligner: 346 };

export const projection = (allLinks: boolean, links: LinkEdit[] = []) =>
  fromEnglish(
    "fr",
    { realign: true, symmetrisation: allLinks ? "growDiagFinalAnd" : papersLinks },
    links.map((link) => ({ ...link, kind: "link", side: 1 })),
  );

/** It has unlisted words, a rejected link and a word without a link. */
export const latticeSentence = 343;

export const pruning = (dictionary = usualSize) => fromEnglish("fr", {}, [keepTop(dictionary)]);

/** One entry is taken away, and the other has lost the tag that this sentence needs. */
export const failureSentence = 204;
export const flawedEntries = { peur: [] as string[], soudain: ["ADJ"] };

export const failures = (entries: typeof flawedEntries) =>
  fromEnglish(
    "fr",
    {},
    Object.entries(entries).map(([word, tags]) => entryEdit({ word, tags })),
  );

export interface Course {
  language: string;
  dictionary: number;
  /** The percentage of links that is moved at random. */
  scrambled: number;
}

export const mostScrambled = 80;
export const usualCourse: Course = { language: "fr", dictionary: usualSize, scrambled: 0 };

export const racer = (course: Course, model: "feature-hmm" | "crf", constraints: Constraints) =>
  fromEnglish(course.language, { model, constraints, realign: true, holdout: 0.25 }, [
    keepTop(course.dictionary),
    { kind: "disturb", drop: 0, scramble: clamp(course.scrambled, 0, mostScrambled) / 100 },
  ]);

/** Every entry of a dictionary file that has several tags, without the last of them in the alphabet. */
export function spoil(dictionary: string): Entry[] {
  return dictionary.split(/\r?\n/).flatMap((line) => {
    const [word = "", ...tags] = line.split(/\s/);
    return tags.length > 1 ? { word, tags: tags.sort().slice(0, -1) } : [];
  });
}

/** Where the figure of corrections opens: the entries among the 50 commonest that need mending. */
export const firstCheck = {
  checked: 50,
  mended: [
    "la",
    "le",
    "les",
    "est",
    "de",
    "l'",
    "son",
    "que",
    "porte",
    "du",
    "ferme",
    "montre",
    "été",
    "ce",
    "comme",
  ],
};

export const withSpoilt = (spoilt: Entry[], mended: string[] = []) =>
  fromEnglish("fr", { realign: true }, spoilt.filter(({ word }) => !mended.includes(word)).map(entryEdit));
