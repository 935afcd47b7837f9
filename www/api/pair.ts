import { loadReader } from "./wasm.ts";

/** Consecutive sentences of two texts that translate each other, by their numbers from 0. A side may be empty. */
export interface SentencePair {
  source: number[];
  target: number[];
  /** The probability that just these sentences go together, or that this one has no translation. */
  confidence: number;
  /** Whether that is too low to learn from the pair. */
  doubtful: boolean;
}

export interface PairOptions {
  /** Called between steps with the share of the work that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
}

const millisecondsBetweenPauses = 30;

const numbers = ({ start, end }: { start: number; end: number }) =>
  Array.from({ length: end - start }, (_, place) => start + place);

/** Splits running text, in any script and hard-wrapped or not, into sentences. */
export async function splitSentences(text: string): Promise<string[]> {
  return (await loadReader()).splitSentences(text);
}

/** Pairs the sentences of a text with those of its translation. Throws if they are not translations. */
export async function pairSentences(
  source: string[],
  target: string[],
  { onProgress, signal }: PairOptions = {},
): Promise<SentencePair[]> {
  const aligner = new (await loadReader()).SentenceAligner(source, target);
  try {
    for (let share = 0, paused = performance.now(); share < 1; ) {
      signal?.throwIfAborted();
      share = aligner.step();
      onProgress?.(share);
      if (performance.now() - paused < millisecondsBetweenPauses) continue;
      await new Promise((resume) => setTimeout(resume));
      paused = performance.now();
    }
  } catch (error) {
    aligner.free();
    throw error;
  }
  return aligner.finish().map(([{ source, target, confidence }, doubtful]) => ({
    source: numbers(source),
    target: numbers(target),
    confidence,
    doubtful,
  }));
}
