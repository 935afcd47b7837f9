// The npm package. docs/javascript.md describes it; what is exported here is promised for good.
export type {
  Constraints,
  Corpus,
  Data,
  DictionaryKind,
  Edit,
  ErrorKind,
  Evaluation,
  Experiment,
  Language,
  ModelKind,
  Neighbourhood,
  Progress,
  Question,
  ScoreOptions,
  Scores,
  Settings,
  Source,
  Stage,
  Symmetrisation,
  Text,
  TimedEdit,
  Toy,
  Trace,
} from "../../pkg/engine.js";
export type { FileOptions, IntakeOptions, Report } from "../../pkg/reader.js";
export { align, type Link } from "./align.ts";
export type { TwintagError } from "./error.ts";
export { type GoldWord, loadModel, type Model, type TaggedWord, type TagOptions } from "./model.ts";
export { type PairOptions, pairSentences, type SentencePair, splitSentences } from "./pair.ts";
export { loadProject, saveProject } from "./project.ts";
export { type InputFile, readFiles } from "./read.ts";
export { type AskOptions, ask, type Trained, type TrainOptions, train } from "./train.ts";
