// The types of the npm package in release 1.0, without their comments. Never change this file.

export interface Column {
  name: string;
  sample: string;
}
export type Constraints = "token" | "type" | "coupled";
export type Corpus = { toy: Toy } | { data: Data };
export interface Data {
  target: Language;
  sources?: Source[];
  tagMap?: TagMap;
  examples?: Text;
  clusterText?: Text;
}
export type Dictionary = string;
export type DictionaryKind = "supplied" | "projected" | "union";
export type Edit =
  | { kind: "link"; side: number; sentence: number; source: number; target: number; linked: boolean }
  | { kind: "entry"; side: number; word: string; tags: string[] }
  | { kind: "tag"; side: number; sentence: number; position: number; tag?: string }
  | { kind: "sentence"; sentence: number; words: string[][] }
  | { kind: "keepTop"; side: number; count?: number }
  | { kind: "disturb"; drop: number; scramble: number }
  | { kind: "undo" }
  | { kind: "redo" };
export interface Experiment {
  corpus: Corpus;
  settings?: Settings;
  edits?: TimedEdit[];
}
export interface FileOptions {
  role?: Role | undefined;
  source?: number | undefined;
  format?: Format | undefined;
  encoding?: string | undefined;
  language?: string | undefined;
  columns?: string[];
  header?: boolean | undefined;
  linkBase?: number | undefined;
  swapLinks?: boolean;
  xpos?: boolean;
  split?: Split | undefined;
}
export interface FileReport {
  id: number;
  name: string;
  role: Role;
  source?: number;
  format?: Format;
  formatName?: string;
  encoding?: string;
  summary: string;
  languages: string[];
  columns: Column[];
  chosen: string[];
  tags: string[];
  notes: string[];
  refusal?: Refusal;
}
export type Format =
  | "conllu"
  | "vertical"
  | "slashed"
  | "lines"
  | "bitext"
  | "table"
  | "tmx"
  | "links"
  | "giza"
  | "naacl"
  | "dictionary"
  | "kaikki"
  | "multext"
  | "tagMap";
export interface InputFile extends FileOptions {
  name: string;
  content: string | Uint8Array;
}
export interface IntakeOptions {
  universalTags?: boolean;
  sampleTokens?: number | undefined;
  dictionaryFromGold?: boolean;
  dictionaryTop?: number | undefined;
  openTags?: string[][];
}
export interface Language {
  name?: string;
  text: Text;
  dictionary?: Dictionary;
  dictionaryFromGold?: boolean;
  dictionaryTop?: number;
  openTags?: string[];
}
export interface LanguageReport {
  name: string;
  sentences: number;
  tokens: number;
  tags: string[];
  entries: number;
  coverage?: number;
  links?: number;
  tagging: Tagging;
}
export interface Link {
  source: number;
  target: number;
  confidence: number;
}
export type Links = string[];
export interface Model {
  tag(sentence: string | string[], options?: TagOptions): TaggedWord[];
  tagAll(sentences: (string | string[])[], options?: TagOptions): TaggedWord[][];
  save(): string;
}
export type ModelKind =
  | "random"
  | "supervised-hmm"
  | "em-hmm"
  | "bayesian-hmm"
  | "bilingual-hmm"
  | "mrf"
  | "feature-hmm"
  | "crf"
  | "auto";
export type Neighbourhood = "dynasearch" | "length";
export interface PlanStep {
  topic: Topic;
  missing: boolean;
  text: string;
}
export interface Progress {
  stage: Stage;
  stageShare: number;
  step: number;
  steps: number;
  traces: Trace[];
  curveLength: number;
  behind: boolean;
}
export interface Recommendation {
  model: ModelKind;
  supervised: boolean;
  paperModel: ModelKind;
  reason: string;
}
export interface Refusal {
  file: string | undefined;
  line: number | undefined;
  problem: string;
  cure: string;
}
export interface Report {
  ready: boolean;
  refusal?: Refusal;
  files: FileReport[];
  languages: LanguageReport[];
  pairs: string[][][];
  notices: string[];
  plan: PlanStep[];
  tagConflict?: TagConflict;
  recommendation?: Recommendation;
}
export type Role =
  | "target"
  | "source"
  | "parallel"
  | "links"
  | "dictionary"
  | "sourceDictionary"
  | "treebank"
  | "examples"
  | "clusterText"
  | "tagMap"
  | "unused";
export interface Settings {
  model?: ModelKind;
  seed?: number;
  iterations?: number;
  holdout?: number;
  unscoredTags?: string[];
  supervised?: boolean;
  monolingual?: boolean;
  classes?: number;
  realign?: boolean;
  symmetrisation?: Symmetrisation;
  observeSource?: boolean;
  updateEvery?: number;
  warmUp?: number;
  sweeps?: number;
  crossingLinks?: boolean;
  neighbourhood?: Neighbourhood;
  spelling?: boolean;
  constraints?: Constraints;
  dictionaryKind?: DictionaryKind;
  fullPartition?: boolean;
  gamma?: number;
  clusters?: number;
}
export interface Source {
  language: Language;
  links?: Links;
  treebank?: Text;
  tagger?: unknown;
}
export type Split = "spaces" | "words";
export type Stage = "taggingSource" | "aligning" | "clustering" | "warmingUp" | "training" | "done";
export type Symmetrisation = "best" | "intersection" | "growDiagFinalAnd" | { confident: number };
export interface TagConflict {
  message: string;
  universalHelps: boolean;
}
export type TagMap = Record<string, string>;
export interface TagOptions {
  side?: number;
}
export interface TaggedWord {
  word: string;
  tag: string;
  probability: number;
}
export type Tagging = "given" | "treebank" | "model" | "english" | "none";
export interface Text {
  sentences: string[];
  tags?: string[];
  conllu?: string[];
}
export interface TimedEdit {
  step: number;
  edit: Edit;
}
export type Topic = "text" | "translation" | "sourceTags" | "links" | "dictionary" | "score";
export interface Toy {
  target: string;
  sources: string[];
  sentences?: number;
  dictionaryTop?: number;
  edition?: number;
}
export interface Trace {
  name: string;
  value: number;
}
export interface TrainOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}
export interface Trained {
  model: Model;
  conllu: string;
  accuracy: (number | undefined)[];
  summary?: string;
  notices: string[];
}

export interface Functions {
  align(source: string[][], target: string[][], options?: { kind?: Symmetrisation }): Promise<Link[][]>;
  loadModel(contents: string): Promise<Model>;
  loadProject(contents: string, name?: string): Promise<Experiment>;
  readFiles(files: InputFile[], options?: IntakeOptions): Promise<{ data: Data; report: Report }>;
  saveProject(experiment: Experiment): Promise<string>;
}
