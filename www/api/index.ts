// The npm package. docs/javascript.md describes it; what is exported here is promised for good.
export type {
  Constraints,
  Corpus,
  Data,
  DictionaryKind,
  Edit,
  Experiment,
  Language,
  ModelKind,
  Neighbourhood,
  Progress,
  Settings,
  Source,
  Stage,
  Symmetrisation,
  TimedEdit,
  Toy,
  Trace,
} from "../../pkg/engine.js";
export type { FileOptions, IntakeOptions, Report } from "../../pkg/reader.js";
export { align, type Link } from "./align.ts";
export { loadModel, type Model, type TaggedWord, type TagOptions } from "./model.ts";
export { loadProject, saveProject } from "./project.ts";
export { type InputFile, readFiles } from "./read.ts";
export { type Trained, type TrainOptions, train } from "./train.ts";
