import type { Symmetrisation } from "../../pkg/engine.js";
import { loadEngine } from "./wasm.ts";

/** A link between two words, by their positions from 0. */
export interface Link {
  source: number;
  target: number;
  /** The aligner's probability for it. */
  confidence: number;
}

/** Links the words of each sentence to those of its translation. It learns from all the pairs at once. */
export async function align(
  source: string[][],
  target: string[][],
  { kind = "best" }: { kind?: Symmetrisation } = {},
): Promise<Link[][]> {
  const pairs = (await loadEngine()).alignWords(source, target, kind);
  return pairs.map((links) => links.map(([source, target, confidence]) => ({ source, target, confidence })));
}
