import type { ScoreOptions, Scores, Text } from "../../pkg/engine.js";
import { loadEngine } from "./wasm.ts";

export interface TaggedWord {
  word: string;
  tag: string;
  /** The model's probability for the tag. */
  probability: number;
}

/** A word with its right tag. One without a tag is context, and is not scored. */
export interface GoldWord {
  word: string;
  tag?: string;
}

export interface TagOptions {
  /** The language: 0, the default, is the target, and the sources count from 1. */
  side?: number;
}

/** Trained taggers, with their dictionaries. */
export interface Model {
  /** Tags a sentence: raw text, or its words. */
  tag(sentence: string | string[], options?: TagOptions): TaggedWord[];
  /** Tags many sentences, much faster than one by one. */
  tagAll(sentences: (string | string[])[], options?: TagOptions): TaggedWord[][];
  /** Tags sentences, or a text that `readFiles` gave, and scores the result against their own tags. */
  score(gold: GoldWord[][] | Text, options?: ScoreOptions): Scores;
  /** The contents of a model file, for `loadModel` or `twintag tag --load`. */
  save(): string;
}

/** Reads the contents of a model file, of this release or an earlier one. */
export async function loadModel(contents: string): Promise<Model> {
  const saved = new (await loadEngine()).SavedModel(contents);
  const tagAll: Model["tagAll"] = (sentences, { side = 0 } = {}) => {
    const split = sentences.map((sentence) =>
      typeof sentence === "string" ? saved.split(side, sentence) : sentence,
    );
    const tags = saved.tag(side, split).values();
    return split.map((words) =>
      words.map((word) => {
        const [tag, probability] = tags.next().value ?? ["", 0];
        return { word, tag, probability };
      }),
    );
  };
  const asPair = ({ word, tag }: GoldWord): [string, string | undefined] => [word, tag];
  return {
    tag: (sentence, options) => tagAll([sentence], options).flat(),
    tagAll,
    score: (gold, options = {}) =>
      saved.score(Array.isArray(gold) ? gold.map((words) => words.map(asPair)) : gold, options),
    save: () => saved.save(),
  };
}
