import type { ErrorKind } from "../../pkg/engine.js";

/** What every function throws for bad input. Its `message` is the place, the problem and the cure together. */
export interface TwintagError extends Error {
  /** What it is about, for a program that handles some errors and shows the rest. */
  kind: ErrorKind;
  /** What is wrong, as a sentence. */
  problem: string;
  /** What to do about it, as a sentence. */
  cure: string;
  file?: string;
  /** Counted from 1. */
  line?: number;
}
