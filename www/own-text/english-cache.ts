// Tags English sentences once, and if it can before they are wanted. The tagger loads on demand.
import type { Activity } from "./input.ts";

const sentencesBetweenReports = 1000;
/** A request waits for no more than so many sentences. */
const sentencesInSlice = 200;

/** By the sentence's words, with tabs between them. */
const cache = new Map<string, string[]>();
let turn = 0;

async function loadTagger() {
  const { tagEnglish } = await import("./english.ts");
  return (words: string[]) => {
    const key = words.join("\t");
    const tags = cache.get(key) ?? tagEnglish(words);
    cache.set(key, tags);
    return tags;
  };
}

/** One UD tag for each word of each sentence. */
export async function tag(sentences: string[][], tell: (activity: Activity) => void): Promise<string[][]> {
  tell({ text: "Loading the English tagger" });
  const tagSentence = await loadTagger();
  return sentences.map((words, index) => {
    if (index % sentencesBetweenReports === 0)
      tell({ text: "Tagging the English", share: index / sentences.length });
    return tagSentence(words);
  });
}

/** Fills the cache in the worker's idle time. A failure is left for `tag` to report. */
export function tagAhead(read: () => string[][]) {
  const own = ++turn;
  const fill = async () => {
    const tagSentence = await loadTagger();
    for (const [index, words] of (own === turn ? read() : []).entries()) {
      if (index % sentencesInSlice === 0) await new Promise((resolve) => setTimeout(resolve));
      if (own !== turn) return;
      tagSentence(words);
    }
  };
  fill().catch(() => {});
}

export function stopTaggingAhead() {
  turn++;
}
