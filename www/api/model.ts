import { loadEngine } from "./wasm.ts";

export interface TaggedWord {
  word: string;
  tag: string;
  /** The model's probability for the tag. */
  probability: number;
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
  return { tag: (sentence, options) => tagAll([sentence], options).flat(), tagAll, save: () => saved.save() };
}
