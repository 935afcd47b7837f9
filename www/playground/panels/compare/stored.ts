// A kept run as a project stores it, in `Experiment.kept`.
import { plural } from "../../../components/format.ts";
import type { Point } from "../../../components/line-chart.tsx";
import type { Corpus, Settings, Spread, TimedEdit, Toy } from "../../../engine/types.ts";

/** What an accuracy was measured on. Only runs that agree in all of it can be compared. */
export interface Scoring {
  language: string;
  /** Whether each numbered class counts as the tag that it meets most often, which flatters. */
  manyToOne: boolean;
  /** The number of held-out sentences; 0 for the training text. */
  heldOut: number;
}

export interface Kept {
  id: string;
  /** "Serbian from English". */
  work: string;
  /** Its corpus, if that is built in. Any other is the project's own, for as long as `data` describes it. */
  toy?: Toy;
  data: string[];
  settings: Settings;
  edits: TimedEdit[];
  seeds: number;
  seedsDone: number;
  /** The mean over the seeds, with a band of one deviation: of accuracy, or else of the objective. */
  points: Point[];
  accuracy?: Spread;
  scoring?: Scoring;
}

export const mostSeeds = 10;

/** The sizes of a corpus's parts, in words. They tell a project that has grown from what it was. */
export function describeData(corpus: Corpus): string[] {
  if ("toy" in corpus) return [];
  const { target, sources = [], examples } = corpus.data;
  return [
    plural(target.text.sentences.length, "sentence"),
    plural(sources.length, "translation"),
    plural(target.dictionary?.match(/\n/g)?.length ?? 0, "dictionary line"),
    plural(examples?.sentences.length ?? 0, "example"),
  ];
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isText = (value: unknown): value is string => typeof value === "string";
const isList = (value: unknown, fits: (item: unknown) => boolean) =>
  Array.isArray(value) && value.every(fits);
const hasNumbers = (value: unknown, ...keys: string[]) =>
  isRecord(value) && keys.every((key) => isNumber(value[key]));

/** Nothing for a value that is not a kept run. The engine checks settings and edits when they are trained. */
export function readKept(value: unknown): Kept | undefined {
  if (!isRecord(value)) return undefined;
  const { id, work, toy, data, settings, edits, seeds, seedsDone, points, accuracy, scoring } = value;
  const fits =
    isText(id) &&
    isText(work) &&
    (toy === undefined || (isRecord(toy) && isText(toy.target) && isList(toy.sources, isText))) &&
    isList(data, isText) &&
    isRecord(settings) &&
    (settings.model === undefined || isText(settings.model)) &&
    isList(edits, (timed) => isRecord(timed) && isRecord(timed.edit)) &&
    isNumber(seeds) &&
    Number.isInteger(seeds) &&
    seeds >= 1 &&
    seeds <= mostSeeds &&
    isNumber(seedsDone) &&
    isList(points, (point) => hasNumbers(point, "x", "y", "low", "high")) &&
    (accuracy === undefined || hasNumbers(accuracy, "mean", "deviation", "count")) &&
    (scoring === undefined || (isRecord(scoring) && isText(scoring.language) && isNumber(scoring.heldOut)));
  return fits ? (value as unknown as Kept) : undefined;
}
