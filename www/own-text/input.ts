// What the page and the reader's worker say to each other.
import type {
  FileOptions,
  FileReport,
  GrowthOptions,
  GrowthReport,
  IntakeOptions,
  Report,
  SentencePair,
} from "../../pkg/reader.js";
import type { Refusal } from "../engine/refusal.ts";
import type { Experiment } from "../engine/types.ts";

/** A file, a download or a pasted text, and what the user has said about it. */
export interface Input {
  key: number;
  name: string;
  blob: Blob;
  options: FileOptions;
  /** The name of the workbook's sheet to read. */
  sheet?: string;
  origin?: "paste" | "gallery";
}

/** All that the reader is to hold. Any worker can be brought up to it, so none need be kept. */
export interface Order {
  inputs: Input[];
  options: IntakeOptions;
  /** The open project, if it has the user's own text. */
  project?: Experiment;
  joining: Joining;
  /** The sentence pairs that the user has changed, by the fingerprint of their texts. */
  pairs: ReadonlyMap<number, SentencePair[]>;
}

/** Whether and how the files join the open project. */
export interface Joining extends GrowthOptions {
  /** If this is left out, the reader goes by the files' languages. */
  adds?: boolean;
}

export interface InputReport extends Omit<FileReport, "id" | "refusal"> {
  key: number;
  refusal?: Refusal;
  /** A workbook's sheets that are not empty. */
  sheets?: string[];
}

export interface Reading extends Omit<Report, "files" | "refusal"> {
  refusal?: Refusal;
  files: InputReport[];
  /** Whether the files were read as an addition to the project. */
  adds: boolean;
  /** What they then do to it. */
  growth?: GrowthReport;
}

/** Work under way, and how much of it is done, from 0 to 1. */
export interface Activity {
  text: string;
  share?: number;
}

export const stopped = (cause: string): Refusal => ({
  problem: `The reader stopped (${cause}).`,
  cure: "Your files are still here. Check the connection and try again, or use a smaller file.",
});
