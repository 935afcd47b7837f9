// What the page and the reader's worker say to each other.
import type { FileOptions, FileReport, IntakeOptions, Report } from "../../pkg/reader.js";
import type { Refusal } from "../engine/refusal.ts";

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
